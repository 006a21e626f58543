package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.reader.internal.serial.iso15693.Crc16;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.ScriptedPeer;

/** What went wrong for users of other HF software. The parsers' tests have the rest. */
class HfKnownFaultsTest {
  private static final Octets BLOCK = Octets.parse("01020304");

  @RegisterExtension final HfRig rig = new HfRig();

  @Test
  void aCr95hfWritesATagItWithTheOptionFlagAndThenAnEof() throws Exception {
    HfTag tagIt = HfTag.of(HfChip.TAG_IT_STANDARD, 1).withUid(Octets.parse("E007C0E766A10F7A"));

    rig.start(HfProfile.CR95HF).access(tagIt).write(Bank.USER, 0, BLOCK);

    assertThat(rig.received()).endsWith("040F62217A0FA166E7C007E00001020304", "0400");
    assertThat(tagIt.memory().startsWith(BLOCK)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(
      value = HfProfile.class,
      names = {"FEIG_CPR", "CR95HF", "TRF7960"})
  void aWriteThatGotNoAnswerIsReadBackAndNotSentAgain(HfProfile profile) throws Exception {
    AtomicInteger writes = new AtomicInteger();
    TagAccess tag =
        rig.start(profile).access(HfTag.of(HfChip.ICODE_SLIX, 1).onWrite(writes::incrementAndGet));
    rig.emulator.inject(new HfFault.LostAnswer(1));

    tag.write(Bank.USER, 0, BLOCK);

    assertThat(writes).hasValue(1);
  }

  @Test
  void anEmptyBracketIsNoSuccess() throws Exception {
    HfTag emulated = HfTag.of(HfChip.TAG_IT_PLUS, 1);
    TagAccess tag = rig.start(HfProfile.TRF7960).access(emulated);
    rig.emulator.inject(new HfFault.NoResponse(1));

    assertThat(
            catchThrowableOfType(TagException.class, () -> tag.write(Bank.USER, 0, BLOCK)).reason())
        .isEqualTo(TagException.Reason.NO_ANSWER);
    assertThat(emulated.memory().isAll(0)).isTrue();
  }

  @Test
  void anM24lrIsReadBySectorsWithBlockNumbersOfTwoOctets() throws Exception {
    HfTag m24lr = HfTag.of(HfChip.M24LR64E, 1).withUid(Octets.parse("E0025C0000000001"));
    TagAccess tag = rig.start(HfProfile.CR95HF).access(m24lr);

    assertThat(tag.read(Bank.USER, 4 * 0x11F, 4 * 34).length()).isEqualTo(136);

    assertThat(rig.received())
        .endsWith(
            "040C6A20" + "01000000005C02E0" + "1F01",
            "040D6A23" + "01000000005C02E0" + "20011F",
            "040C6A20" + "01000000005C02E0" + "4001");
  }

  @ParameterizedTest
  @CsvSource({"82, scan mode", "F1, hardware warning", "93, take some away"})
  void aFeigInventoryIsEmptyOnlyForStatus01(String status, String cause) throws Exception {
    try (ScriptedPeer peer = feigThatSays(status);
        TagReader reader = TagReader.open(peer.address().replace("llrp", "feig+tcp"))) {
      assertThatThrownBy(reader::inventory)
          .hasMessageContaining("status " + status)
          .hasMessageContaining(cause);
    }
  }

  @Test
  void aFeigReaderThatCannotFinishItsInventorySaysSo() throws Exception {
    try (ScriptedPeer peer = feigThatSays("83")) {
      assertThat(rig.openAt(peer.address().replace("llrp", "feig+tcp")).inventory()).isEmpty();
      await()
          .until(
              () ->
                  rig.events.stream()
                      .anyMatch(event -> event.message().contains("tags may be missed")));
    }
  }

  private static ScriptedPeer feigThatSays(String status) throws IOException {
    return new ScriptedPeer(
        wire -> {
          InputStream in = wire.socket().getInputStream();
          for (byte[] head = in.readNBytes(5); head.length == 5; head = in.readNBytes(5)) {
            in.skipNBytes(head[2] - 5);
            Octets reply =
                Octets.parse("02000800")
                    .concat(Octets.of(head[4]))
                    .concat(Octets.parse(head[4] == (byte) 0xB0 ? status : "00"));
            wire.send(Crc16.PLAIN.append(reply).toString());
          }
        });
  }
}
