package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.internal.firmware.Firmware;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Chips;
import org.nifuda.emulator.internal.iso15693.Hazards;
import org.nifuda.emulator.internal.iso15693.Vicc;
import org.nifuda.emulator.internal.iso15693.Vicinity;
import org.nifuda.emulator.internal.serial.Device;
import org.nifuda.tagformat.Octets;

/** The request parsers, without a line: no input breaks one, and each finds its way back. */
class ParsersTest {
  private static final List<HfProfile> FEIG =
      List.of(HfProfile.FEIG_CPR, HfProfile.FEIG_MR102, HfProfile.FEIG_LR1002);

  private static final class Calm implements Hazards {
    @Override
    public boolean missesInventory() {
      return false;
    }

    @Override
    public boolean missesCommand() {
      return false;
    }

    @Override
    public boolean losesAnswer() {
      return false;
    }

    @Override
    public Octets stored(Octets old, Octets wanted) {
      return wanted;
    }

    @Override
    public Optional<Departure> departure() {
      return Optional.empty();
    }
  }

  private static Firmware reader(HfProfile profile, HfChip chip) {
    Vicinity tags = new Vicinity();
    tags.add(new Vicc(Chips.of(chip), 1), HfTag.of(chip, 1));
    Firmware firmware = Device.firmwareOf(profile, new Air(tags, new Calm(), (time, task) -> {}));
    firmware.powerUp();
    return firmware;
  }

  private static Octets feed(Firmware firmware, Octets input) {
    Octets output = Octets.EMPTY;
    for (int i = 0; i < input.length(); i++) {
      output =
          output.concat(firmware.take(input.get(i)).map(firmware::answer).orElse(Octets.EMPTY));
    }
    return output;
  }

  @Property(seed = "1")
  void feigFindsTheNextFrameAfterAPause(@ForAll byte[] garbage) {
    Firmware feig = reader(HfProfile.FEIG_LR1002, HfChip.ICODE_SLIX);
    feed(feig, Octets.of(garbage));
    feig.pause(Duration.ofMillis(13));
    feed(feig, Octets.parse("05 FF"));
    feig.pause(Duration.ofMillis(12));
    assertThat(feed(feig, Octets.parse("69 89 01"))).hasToString("06006900F6FA");
  }

  @Property(seed = "2", tries = 3000)
  void feigAnswersAnyTagCommand(
      @ForAll @IntRange(max = 2) int model,
      @ForAll HfChip chip,
      @ForAll @IntRange(min = 0x20, max = 0x2D) int command,
      @ForAll @IntRange(max = 3) int mode,
      @ForAll @Size(max = 7) byte[] parameters) {
    String target = List.of("00", "01" + HfTag.of(chip, 1).uid(), "2003", "02").get(mode);
    String body = "FFB0%02X%s%s".formatted(command, target, Octets.of(parameters));
    Octets reply = feed(reader(FEIG.get(model), chip), Desk.feigFrame(body, model > 0));
    boolean advanced = reply.get(0) == 2;
    String answer = reply.slice(advanced ? 3 : 1, reply.length() - 2).toString();
    assertThat(answer).startsWith("00B0");
    assertThat(reply).isEqualTo(Desk.feigFrame(answer, advanced));
  }

  @Property(seed = "3")
  void echoesBringTheCr95hfBackInStep(@ForAll byte[] garbage) {
    Firmware chip = reader(HfProfile.CR95HF, HfChip.ICODE_SLIX);
    feed(chip, Octets.of(garbage).concat(Octets.parse("55".repeat(257))));
    assertThat(feed(chip, Octets.parse("55"))).hasToString("55");
  }

  @Property(seed = "4", tries = 3000)
  void anyAirRequestGetsOneWholeReply(
      @ForAll HfChip chip,
      @ForAll byte flags,
      @ForAll @IntRange(max = 0x3F) int command,
      @ForAll @Size(max = 6) byte[] parameters) {
    Firmware reader = reader(HfProfile.CR95HF, chip);
    feed(reader, Octets.parse("00 02020109"));
    Octets head = Octets.of((byte) 4, (byte) (2 + parameters.length), flags, (byte) command);
    Octets reply = feed(reader, head.concat(Octets.of(parameters)));
    assertThat(reply.length()).isEqualTo(2 + ((reply.get(0) & 0x60) << 3 | reply.get(1)));
  }

  @Property(seed = "5")
  void aLineFeedBringsTheTrf7960BackInStep(@ForAll byte[] garbage) {
    Firmware trf = reader(HfProfile.TRF7960, HfChip.ICODE_SLIX);
    feed(trf, Desk.ascii("01").concat(Octets.of(garbage)).concat(Desk.ascii("\n")));
    assertThat(feed(trf, Desk.ascii("0108000304FF0000")))
        .isEqualTo(Desk.ascii("\r\nTRF7960 EVM \r\n"));
  }

  @Property(seed = "6", tries = 2000)
  void theTrf7970aEndsEveryReplyAndSurvivesGarbage(
      @ForAll @IntRange(min = 0x10, max = 0x18) int command,
      @ForAll @Size(max = 41) byte[] parameters,
      @ForAll @Size(max = 100) byte[] garbage) {
    Firmware trf = reader(HfProfile.TRF7970A, HfChip.ICODE_SLIX);
    feed(trf, Desk.ascii("010C00030410002101020000"));
    String request = Desk.trfRequest("%02X%s".formatted(command, Octets.of(parameters)));
    assertThat(feed(trf, Desk.ascii(request)).toString()).endsWith("0D0A");
    feed(trf, Desk.ascii("01").concat(Octets.of(garbage)));
    trf.powerUp();
    assertThat(feed(trf, Desk.ascii("0108000304FF0000")).startsWith(Desk.ascii("TRF7970A")))
        .isTrue();
  }
}
