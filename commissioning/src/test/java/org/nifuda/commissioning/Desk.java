package org.nifuda.commissioning;

import static org.nifuda.commissioning.Bench.ucode;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.testsupport.Postgres;

/** A station with a quick emulated reader, for tests that are about the ledger. */
final class Desk extends Station {
  private static final AtomicInteger SERIALS = new AtomicInteger();

  final HfEmulator emulator;
  final String location;

  Desk(String location) throws IOException {
    this(location, HfEmulator.builder(HfProfile.CR95HF).start());
  }

  private Desk(String location, HfEmulator emulator) throws IOException {
    super(Ledger.open(location, Postgres.PASSWORD), emulator.address());
    this.emulator = emulator;
    this.location = location;
  }

  static Item item(String name) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("item", name);
    fields.put("lot", "L-" + name.length());
    return new Item(name, fields);
  }

  /** Returns rows from 2 on, each written as {@code name} or {@code name=number of its ucode}. */
  static ItemList list(String... rows) {
    return action -> {
      for (int i = 0; i < rows.length; i++) {
        String[] parts = rows[i].split("=");
        action.accept(
            new ListRow(
                i + 2, parts.length == 1 ? null : ucode(Long.parseLong(parts[1])), item(parts[0])));
      }
    };
  }

  static UcodeRange range(long first, long last) {
    return new UcodeRange(ucode(first), ucode(last));
  }

  static HfTag blank() {
    return HfTag.of(HfChip.ICODE_SLIX, SERIALS.incrementAndGet());
  }

  /** Leaves this tag alone in the field. */
  HfTag present(HfTag tag) {
    emulator.field().clear();
    emulator.field().add(tag);
    return tag;
  }

  /** Has a job write a new tag, and returns the entry. */
  LedgerEntry writeOne(Job job) throws IOException {
    present(blank());
    return ledger.find(run(job.count(1)).get(0).tag().ucode().orElseThrow()).orElseThrow();
  }

  /** Has a job begin a tag that is then pulled away. */
  HfTag tearOne(Job job) throws IOException {
    HfTag tag = present(blank().leaveAfterWrites(3));
    runUntilAdvice(job);
    return tag;
  }

  @Override
  public void close() throws IOException {
    super.close();
    emulator.close();
  }
}
