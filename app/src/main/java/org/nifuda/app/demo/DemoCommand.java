package org.nifuda.app.demo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.nifuda.app.command.SampleTags;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.TempFolder;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Ucode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda demo}. Every figure that it prints is counted from what happened. */
@Command(
    name = "demo",
    description = "Commission tags and follow items, on emulated readers. Needs no set-up.")
public final class DemoCommand implements Callable<Integer> {
  private static final UcodeRange RANGE =
      new UcodeRange(SampleTags.ucode(1), SampleTags.ucode(0x1000));
  private static final int WORDS_BEFORE_LEAVING = 7;

  private final Terminal terminal;

  @Option(
      names = "--serve",
      description = "Instead, serve the pages, with a small warehouse in motion, until Ctrl-C.")
  private boolean serve;

  /** Creates the command. */
  public DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (serve) {
      return DemoSite.serve(terminal);
    }
    try (TempFolder folder = TempFolder.create("nifuda-demo");
        LlrpEmulator dock = LlrpEmulator.start();
        HfEmulator desk = HfEmulator.builder(HfProfile.FEIG_LR1002).start();
        TagReader uhf = TagReader.open(dock.address());
        TagReader hf = TagReader.open(desk.address());
        Ledger ledger = Ledger.open(folder.path().resolve("ledger.db"))) {
      terminal.print("Nifuda gives each RFID tag a ucode, a 128-bit identifier, exactly once.");
      if (!(pallet(dock, uhf, ledger)
          && tray(desk, hf, ledger)
          && compare(List.of(uhf, hf), ledger)
          && DemoJourney.show(terminal, folder.path(), this::step))) {
        return ExitStatus.NOT_AS_ASKED;
      }
      step("`nifuda demo --serve` shows this in a browser. `nifuda --help` lists the commands.");
      return ExitStatus.DONE;
    }
  }

  /** Returns whether to go on. */
  private boolean pallet(LlrpEmulator emulator, TagReader reader, Ledger ledger)
      throws IOException {
    List<Gen2Tag> pallet = DemoTags.pallet();
    Gen2Tag pulled = pallet.get(pallet.size() / 2).leaveAfterWords(WORDS_BEFORE_LEAVING);
    emulator.field().addAll(pallet);
    terminal.print(
        "An emulated UHF reader has "
            + pallet.size()
            + " tags in its field, all with the same EPC.");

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
    for (Tag tag : reader.inventory()) {
      if (pulled.tid().equals(tag.id().tid())) {
        terminal.print(
            "   Half written, it reads as "
                + tag.ucode().map(Ucode::toString).orElse("no ucode, not as a wrong one")
                + ".");
      }
    }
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
    return !terminal.isStopping();
  }

  /** Returns whether to go on. */
  private boolean tray(HfEmulator emulator, TagReader reader, Ledger ledger) throws IOException {
    List<HfTag> tray = DemoTags.tray();
    emulator.field().addAll(tray);
    step("3. The same job on an emulated serial reader, with " + tray.size() + " HF tags.");
    List<Row> rows = commission(reader, ledger);
    summarise(rows, "written", "chips of four makers, each with its own rules");
    summarise(rows, "too-small", "a chip that cannot mark its format (no DSFID); not touched");
    summarise(rows, "foreign", "a library book's tag; not touched");
    return !terminal.isStopping();
  }

  private List<Row> commission(TagReader reader, Ledger ledger) throws IOException {
    List<Row> rows = new ArrayList<>();
    new Commissioner(reader, ledger, new Job(RANGE).batch(true))
        .onOutcome(
            outcome -> {
              rows.add(Rows.of(outcome, reader.address()));
              terminal.progress("   " + Counts.tags(rows.size()));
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

  private boolean compare(List<TagReader> readers, Ledger ledger) throws IOException {
    step("4. Read both fields, and compare them with the ledger.");
    terminal.progress("Reading...");
    List<Tag> tags = new ArrayList<>();
    for (TagReader reader : readers) {
      tags.addAll(reader.readAll());
    }
    terminal.progress("");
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
    terminal.print(agree ? "The tags and the ledger agree." : "The tags and the ledger DIFFER.");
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
