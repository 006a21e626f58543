package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.nifuda.reader.Tags.ucode;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.reader.TagAccess.LockField;
import org.nifuda.reader.TagAccess.Privilege;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.tagformat.Octets;

/** The chips' quirks, through each driver. */
@ParameterizedClass
@EnumSource(
    value = HfProfile.class,
    names = {"FEIG_LR1002", "CR95HF", "TRF7960", "TRF7970A"})
class HfChipsTest {
  @RegisterExtension final HfRig rig = new HfRig();
  @Parameter HfProfile profile;

  @BeforeEach
  void start() throws IOException {
    rig.start(profile);
  }

  /** A FEIG reader picks the option flag itself, by makers that it knows. */
  private boolean canWrite(HfChip chip) {
    return chip != HfChip.GENERIC_8 || profile != HfProfile.FEIG_LR1002;
  }

  @Test
  void readsWritesAndMeasuresEveryChipWithADsfid() throws Exception {
    TagReader reader = rig.open();
    for (HfChip chip : HfChip.values()) {
      if (chip == HfChip.TAG_IT_PRO || chip == HfChip.TAG_IT_STANDARD || !canWrite(chip)) {
        continue;
      }
      HfTag emulated = rig.place(HfRig.withUcode(chip, chip.ordinal()));
      Tag found = reader.inventory().get(0);
      TagAccess tag = reader.access(found);
      int size =
          emulated.memory().length()
              - (chip == HfChip.ICODE_SLIX2 && emulated.memory().length() == 320 ? 4 : 0);
      Octets data = Octets.parse("0102030405060708 80FF80FF11223344 A1A2A3A4A5A6A7A8");

      assertThat(found.ucode()).as("%s: %s", chip, found).contains(ucode(chip.ordinal()));
      assertThat(found.id().uid()).isEqualTo(emulated.uid());
      assertThat(tag.size(Bank.USER)).as("%s", chip).isEqualTo(size);
      tag.write(Bank.USER, size - 24, data);
      assertThat(emulated.memory().slice(size - 24, size)).as("%s", chip).isEqualTo(data);
      assertThat(tag.read(Bank.USER, 0, size))
          .as("%s", chip)
          .isEqualTo(emulated.memory().slice(0, size));
      assertThat(
              catchThrowableOfType(TagException.class, () -> tag.write(Bank.USER, size, data))
                  .reason())
          .isEqualTo(Reason.OVERRUN);
      tag.write(Bank.DSFID, 0, Octets.parse("3E"));
      assertThat(emulated.dsfid()).isEqualTo(0x3E);
      assertThat(tag.read(Bank.DSFID, 0, 1)).hasToString("3E");
      rig.emulator.field().clear();
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = HfChip.class,
      names = {"ICODE_SLIX", "TAG_IT_PLUS", "EM4233", "MB89R118"})
  void locksABlockTheDsfidAndTheAfiAndThenSaysWhichIsLocked(HfChip chip) throws Exception {
    HfTag emulated = HfTag.of(chip, 1).withDsfid(6);
    TagAccess tag = rig.access(emulated);
    int block = chip == HfChip.MB89R118 ? 8 : 4;
    tag.write(Bank.AFI, 0, Octets.parse("C2"));
    tag.requireWritable(Bank.DSFID, 0, 1);

    for (int twice = 0; twice < 2; twice++) {
      tag.permalockBlocks(2 * block, block);
      tag.lock(LockField.DSFID, Privilege.PERMALOCK);
      tag.lock(LockField.AFI, Privilege.PERMALOCK);
    }

    assertThat(IntStream.range(0, 8).filter(emulated::isBlockLocked)).containsExactly(2);
    assertThat(List.of(emulated.isDsfidLocked(), emulated.isAfiLocked())).containsOnly(true);
    assertThatThrownBy(() -> tag.write(Bank.USER, 0, Octets.parse("11".repeat(4 * block))))
        .hasMessage("block 2 is locked");
    assertThatThrownBy(() -> tag.requireWritable(Bank.DSFID, 0, 1))
        .hasMessageMatching("its DSFID .* locked at 06");
    assertThatThrownBy(() -> tag.write(Bank.AFI, 0, Octets.parse("07")))
        .hasMessageMatching("its AFI .* locked at C2");
    assertThat(tag.read(Bank.AFI, 0, 1)).hasToString("C2");
    assertThat(emulated.dsfid()).isEqualTo(6);
  }

  @Test
  void aChipWithNoDsfidCannotHoldAUcodeButCanBeWritten() throws Exception {
    HfTag emulated = rig.place(HfTag.of(HfChip.TAG_IT_STANDARD, 1));
    TagReader reader = rig.open();
    Tag found = reader.inventory().get(0);

    assertThat(found.memory())
        .isEqualTo(
            new Memory.TooSmall("TI Tag-it HF-I Standard has no DSFID, so it cannot hold a ucode"));
    reader.access(found).write(Bank.USER, 28, Octets.parse("01020304"));
    assertThat(reader.access(found).read(Bank.USER, 0, 32))
        .isEqualTo(emulated.memory())
        .hasToString("00".repeat(28) + "01020304");
  }

  @ParameterizedTest
  @CsvSource({
    "MB89R118, E004011000000001, 2000", // the UID of an ICODE SLIX
    "LRI2K, E007C00000000001, 256", // of a Tag-it Standard, which has no DSFID
    "ICODE_SLIX, E008010000000001, 112" // of a chip with blocks of 8
  })
  void systemInformationBeatsTheTable(HfChip chip, String uid, int size) throws Exception {
    rig.place(HfRig.withUcode(chip, 1).withUid(Octets.parse(uid)));
    TagReader reader = rig.open();

    Tag found = reader.inventory().get(0);

    assertThat(found.ucode()).contains(ucode(1));
    assertThat(reader.access(found).size(Bank.USER)).isEqualTo(size);
    assertThat(reader.inventory().get(0).chip()).isNull();
  }

  @Test
  void refusesWhatOnlyUhfHas() throws Exception {
    TagAccess tag = rig.access(HfTag.of(HfChip.ICODE_SLIX, 1));

    assertThatThrownBy(() -> tag.read(Bank.EPC, 0, 4)).hasMessageContaining("no EPC");
    assertThatThrownBy(() -> tag.lock(LockField.USER, Privilege.LOCK))
        .hasMessageContaining("permalock");
    assertThatThrownBy(() -> tag.kill(Octets.parse("00000001"))).isInstanceOf(TagException.class);
  }
}
