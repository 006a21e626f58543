package org.nifuda.commissioning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** An emulated reader, a link to it and a ledger. */
final class Bench implements AutoCloseable {
  static final Octets SHARED_EPC = Octets.parse("300833B2DDD9014000000000");
  static final Chip NO_SERIAL = Chip.custom("no-serial", Octets.parse("E2123456"), 2, 96, 512);

  final LlrpEmulator emulator;
  final TagReader reader;
  final Ledger ledger;
  final List<String> advice = new ArrayList<>();
  Commissioner.Result result;

  Bench(Path folder) throws IOException {
    this(folder, LlrpEmulator.builder(), "");
  }

  Bench(Path folder, LlrpEmulator.Builder builder, String options) throws IOException {
    emulator = builder.start();
    reader = TagReader.open(emulator.address() + "?antennas=1" + options);
    ledger = Ledger.open(folder.resolve("ledger.db"));
  }

  static Ucode ucode(long number) {
    return new Ucode(0x00001C0102030405L, 0x0607080900000000L + number);
  }

  static Job job(long first, long last) {
    return new Job(new UcodeRange(ucode(first), ucode(last)));
  }

  /** The user bank as the specification spells it out. */
  static Octets record(UcodeOid oid, Ucode ucode) {
    return Octets.parse(
        (oid == UcodeOid.UID ? "02 06 0283388C9C2F" : "02 01 6B") + "62 10" + ucode + "00");
  }

  static Octets user(Gen2Tag tag) {
    return tag.memory(org.nifuda.emulator.Bank.USER);
  }

  static Optional<Ucode> ucodeOn(Gen2Tag tag) {
    return TagType.ISO_18000_6_TYPE_C.decode(user(tag)) instanceof Content.Ok ok
        ? Optional.of(ok.ucode())
        : Optional.empty();
  }

  Gen2Tag place(Gen2Tag tag) {
    emulator.field().add(tag);
    return tag;
  }

  /** Runs a job until it ends by itself. */
  List<Outcome> run(Job job) throws IOException {
    return run(job, () -> false);
  }

  /** Runs a job until it ends, or has advice to give: a tag has failed, or the field is crowded. */
  List<Outcome> runUntilAdvice(Job job) throws IOException {
    return run(job, () -> !advice.isEmpty());
  }

  List<Outcome> run(Job job, BooleanSupplier stop) throws IOException {
    advice.clear();
    List<Outcome> outcomes = new ArrayList<>();
    result =
        new Commissioner(reader, ledger, job)
            .onOutcome(outcomes::add)
            .onAdvice(advice::add)
            .stopWhen(stop)
            .run();
    return outcomes;
  }

  Map<Ucode, LedgerEntry> entries() throws IOException {
    Map<Ucode, LedgerEntry> entries = new TreeMap<>();
    ledger.forEach(entry -> entries.put(entry.ucode(), entry));
    return entries;
  }

  LedgerEntry.Status status(long number) throws IOException {
    return entries().get(ucode(number)).status();
  }

  @Override
  public void close() throws IOException {
    reader.close();
    ledger.close();
    emulator.close();
  }
}
