package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import picocli.CommandLine.Command;

/** {@code nifuda demo}. Every figure that it prints is counted from what happened. */
@Command(
    name = "demo",
    description =
        "Commission a pallet of tags on an emulated reader, and read it back. Needs no set-up.")
public final class DemoCommand implements Callable<Integer> {
  private static final int TAGS = 300;
  private static final List<Chip> GOOD_CHIPS = List.of(Chip.MONZA_4QT, Chip.HIGGS_3, Chip.M781);
  private static final List<Chip> SMALL_CHIPS = List.of(Chip.MONZA_R6, Chip.UCODE_9, Chip.M750);
  private static final Octets OTHER_DATA = Octets.parse("06 11 03 01E240 00");
  private static final int WORDS_BEFORE_LEAVING = 7;
  private static final UcodeRange RANGE =
      new UcodeRange(SampleTags.ucode(1), SampleTags.ucode(0x1000));

  private final Terminal terminal;

  /** Creates the command. */
  public DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Path folder = Files.createTempDirectory("nifuda-demo");
    try (LlrpEmulator emulator = LlrpEmulator.start();
        TagReader reader = TagReader.open(emulator.address());
        Ledger ledger = Ledger.open(folder.resolve("ledger.db"))) {
      return tell(emulator, reader, ledger) ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private boolean tell(LlrpEmulator emulator, TagReader reader, Ledger ledger) throws IOException {
    List<Gen2Tag> pallet = pallet();
    Gen2Tag pulled = pallet.get(TAGS / 2).leaveAfterWords(WORDS_BEFORE_LEAVING);
    emulator.field().addAll(pallet);
    terminal.print("Nifuda gives each RFID tag a ucode, a 128-bit identifier, exactly once.");
    terminal.print(
        "An emulated reader at " + reader.address() + " has " + TAGS + " tags in its field.");
    terminal.print("They all have the same EPC, as new labels often do.");

    step("1. Commission them all: note each ucode in a ledger, write it, read it back.");
    List<Row> first = commission(reader, ledger);
    summarise(first, "written", "each read back from its tag");
    summarise(first, "too-small", "chips without room for a ucode; not touched");
    summarise(first, "foreign", "holds someone else's data; not touched");
    summarise(first, "failed", "pulled away half written; its ucode stays reserved");
    if (terminal.isStopping()) {
      return false;
    }

    step("2. Put that tag back, and run the same job again.");
    emulator.field().add(pulled);
    reader.inventory().stream()
        .filter(tag -> pulled.tid().equals(tag.id().tid()))
        .forEach(
            tag ->
                terminal.print(
                    "   Half written, it reads as "
                        + tag.ucode().map(Ucode::toString).orElse("no ucode, not as a wrong one")
                        + "."));
    List<Row> second = commission(reader, ledger);
    second.stream()
        .filter(row -> row.text("status").equals("written"))
        .forEach(
            row ->
                line(
                    1,
                    "written",
                    row.text("ucode") + (wasReserved(row, first) ? ", as reserved" : "")));
    summarise(second, "already", "have their ucodes; not touched");

    step("3. Read the whole pallet, and compare it with the ledger.");
    terminal.progress("Reading...");
    List<Tag> tags = reader.readAll();
    terminal.progress("");
    return compare(tags, ledger);
  }

  private static List<Gen2Tag> pallet() {
    List<Gen2Tag> tags = new ArrayList<>();
    SMALL_CHIPS.forEach(chip -> tags.add(SampleTags.blank(chip, tags.size() + 1)));
    tags.add(SampleTags.blank(Chip.HIGGS_3, tags.size() + 1).withUserMemory(OTHER_DATA));
    while (tags.size() < TAGS) {
      tags.add(SampleTags.blank(GOOD_CHIPS.get(tags.size() % GOOD_CHIPS.size()), tags.size() + 1));
    }
    return tags;
  }

  private List<Row> commission(TagReader reader, Ledger ledger) throws IOException {
    List<Row> rows = new ArrayList<>();
    new Commissioner(reader, ledger, new Job(RANGE).batch(true))
        .onOutcome(
            outcome -> {
              rows.add(Rows.of(outcome, reader.address()));
              terminal.progress("   " + rows.size() + " of " + TAGS);
            })
        .stopWhen(terminal::isStopping)
        .run();
    terminal.progress("");
    return rows;
  }

  private static boolean wasReserved(Row written, List<Row> earlier) {
    return earlier.stream()
        .anyMatch(
            row ->
                row.text("tid").equals(written.text("tid"))
                    && row.text("ucode").equals(written.text("ucode")));
  }

  private boolean compare(List<Tag> tags, Ledger ledger) throws IOException {
    Map<Ucode, TagId> recorded = new HashMap<>();
    ledger.forEach(entry -> recorded.put(entry.ucode(), entry.tag()));
    int matching = 0;
    int strays = 0;
    for (Tag tag : tags) {
      if (tag.ucode().isPresent() && recorded.remove(tag.ucode().get(), tag.id())) {
        matching++;
      } else if (tag.ucode().isPresent()) {
        strays++;
      }
    }
    line(matching, "ok", "each on the very tag that the ledger names");
    line(recorded.size() + strays, "wrong", "missing, doubled or not in the ledger");
    boolean agree = recorded.isEmpty() && strays == 0;
    step(
        agree
            ? "The pallet and the ledger agree. `nifuda --help` lists the commands."
            : "The pallet and the ledger DIFFER.");
    return agree;
  }

  private void step(String text) {
    terminal.print("");
    terminal.print(text);
  }

  private void summarise(List<Row> rows, String status, String meaning) {
    line(rows.stream().filter(row -> row.text("status").equals(status)).count(), status, meaning);
  }

  private void line(long count, String status, String meaning) {
    terminal.print(String.format(Locale.ROOT, "%6d %-10s %s", count, status, meaning));
  }
}
