package org.nifuda.commissioning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** An emulated LLRP reader, a link to it and a ledger. */
final class Bench extends Station {
  static final Octets SHARED_EPC = Octets.parse("300833B2DDD9014000000000");
  static final Chip NO_SERIAL = Chip.custom("no-serial", Octets.parse("E2123456"), 2, 96, 512);

  final LlrpEmulator emulator;

  Bench(Path folder) throws IOException {
    this(folder, LlrpEmulator.builder(), "");
  }

  Bench(Path folder, LlrpEmulator.Builder builder, String options) throws IOException {
    this(folder, builder.start(), options);
  }

  private Bench(Path folder, LlrpEmulator emulator, String options) throws IOException {
    super(folder, emulator.address() + "?antennas=1" + options);
    this.emulator = emulator;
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

  @Override
  public void close() throws IOException {
    super.close();
    emulator.close();
  }
}
