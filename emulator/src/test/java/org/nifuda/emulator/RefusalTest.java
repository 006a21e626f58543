package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.AT_END;
import static org.nifuda.emulator.Hex.ENDLESS;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.bytes;
import static org.nifuda.emulator.Hex.impinj;
import static org.nifuda.emulator.Hex.read;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.session;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.u16;
import static org.nifuda.emulator.Hex.u32;
import static org.nifuda.emulator.Hex.write;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import org.junit.jupiter.api.Test;
import org.llrp.ltk.generated.messages.ADD_ROSPEC_RESPONSE;

class RefusalTest extends Bench {
  private static final String FILTER =
      tlv(331, "00", tlv(332, "80 0000 000C E280"), tlv(333, "00 00"), tlv(334, "00"));
  private static final String MODE_0 = tlv(335, "0000 0000");
  private static final String ANTENNA =
      tlv(
          222,
          "0000",
          tlv(223, "0001"),
          tlv(330, "00", FILTER, MODE_0, session(0, tlv(337, "00"))));

  /** Message types, each with a body that is valid. */
  private static final List<Map.Entry<Integer, String>> VALID =
      List.of(
          Map.entry(
              20,
              roSpec(
                  1,
                  tlv(179, "02", tlv(180, "00000000 00000000")),
                  NO_STOP,
                  aiSpec(ONE_ROUND, ANTENNA),
                  AT_END)),
          Map.entry(
              40,
              accessSpec(
                  1,
                  1,
                  tlv(339, "A0 0000 0008 FF 0008 E2"),
                  write(3, 0, "1111"),
                  tlv(344, "0003 00000000", tlv(345, "03 04")))),
          Map.entry(
              3,
              "00"
                  + tlv(244, tlv(245, "0002 80"))
                  + ANTENNA
                  + AT_END
                  + tlv(239, "00")
                  + tlv(220, "00 00000000")
                  + tlv(226, "00")),
          Map.entry(2, "0000 00 0000 0000"));

  @AfterTry
  void stopAfterTry() throws IOException {
    stop();
  }

  @Test
  void aFaultyFieldIsLocatedAsTheStandardSays() throws Exception {
    start(Profile.STRICT);
    Message answer = client.ask(20, roSpec(1, tlv(179, "07"), NO_STOP, aiSpec(ENDLESS)));
    assertThat(answer.status()).isEqualTo(100);
    assertThat(answer.description())
        .isEqualTo(
            "ADD_ROSPEC/ROSpec/ROBoundarySpec/ROSpecStartTrigger/ROSpecStartTriggerType: 7 is out"
                + " of range (valid: 0 to 3)");
    assertThat(answer.hex())
        .endsWith(
            tlv(
                289,
                "00B1 00C8",
                tlv(289, "00B2 00C8", tlv(289, "00B3 00C9", tlv(288, "0001 012D")))));
    assertThat(
            answer
                .as(ADD_ROSPEC_RESPONSE.class)
                .getLLRPStatus()
                .getParameterError()
                .getParameterType()
                .toInteger())
        .isEqualTo(177);
  }

  @Test
  void eachKindOfFaultHasItsStatus() throws IOException {
    start(Profile.STRICT);
    String spec = roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS));
    assertThat(client.ask(20, spec, "00").status()).isEqualTo(100);
    assertThat(client.ask(21, "0000").status()).isEqualTo(101);
    assertThat(client.ask(3, "00", tlv(226, "00"), tlv(239, "00")).status()).isEqualTo(102);
    assertThat(client.ask(20).status()).isEqualTo(103);
    assertThat(client.ask(20, spec, spec).status()).isEqualTo(104);
    assertThat(client.ask(20, spec, tlv(900)).status()).isEqualTo(107);
    assertThat(client.ask(20, spec, impinj(50)).status()).isEqualTo(111);
    assertThat(client.ask(20, roSpec(0, NO_START, NO_STOP, aiSpec(ENDLESS))).description())
        .endsWith("0 is not allowed");
    assertThat(client.ask(20, spec.substring(0, 18), "01", spec.substring(20)).description())
        .endsWith("added disabled");
    assertThat(emulator.roSpecIds()).isEmpty();
  }

  @Test
  void noPartOfARefusedConfigurationTakesEffect() throws IOException {
    start(Profile.SPEEDWAY);
    String before = client.ok(2, "0000 00 0000 0000").body();
    assertThat(client.ask(3, "00", tlv(219, "0001 80"), tlv(219, "0005 80")).status())
        .isEqualTo(101);
    assertThat(client.ok(2, "0000 00 0000 0000").body()).isEqualTo(before);
  }

  @Test
  void whatIsSetIsReadBackUntilAFactoryReset() throws IOException {
    start(Profile.SPEEDWAY);
    String factory = client.ok(2, "0002 03 0000 0000").body();
    client.ok(3, "00", ANTENNA, tlv(219, "0003 80"));
    client.arm(accessSpec(0xFFFFFFFFL, 0, ALL_TAGS, read(3, 0, 1)));
    assertThat(client.ok(2, "0002 03 0000 0000").body())
        .contains(FILTER)
        .contains(tlv(224, "0001 0000 0051"));
    assertThat(client.ok(44).body()).contains("FFFFFFFF00000180");
    assertThat(emulator.gpo(3)).isTrue();
    client.ok(3, "80");
    assertThat(client.ok(2, "0002 03 0000 0000").body()).isEqualTo(factory);
    assertThat(emulator.accessSpecIds()).isEmpty();
    assertThat(emulator.gpo(3)).isFalse();
  }

  @Property(seed = "3", tries = 25)
  void everyDamagedRequestIsAnsweredAndWhatIsAcceptedCanRun(
      @ForAll Profile profile, @ForAll long seed) throws IOException {
    start(profile, tag);
    Random random = new Random(seed);
    int mode = profile == Profile.SPEEDWAY_R220 ? 2 : 0;
    List<Map.Entry<Integer, String>> valid =
        VALID.stream()
            .map(
                each ->
                    Map.entry(
                        each.getKey(),
                        each.getValue().replace(MODE_0, tlv(335, u16(mode), "0000"))))
            .toList();
    for (Map.Entry<Integer, String> request : valid) {
      client.ok(request.getKey(), request.getValue());
    }
    for (int i = 0; i < 150; i++) {
      client.ok(21, u32(0));
      client.ok(41, u32(0));
      for (Map.Entry<Integer, String> request : valid) {
        String damaged =
            HexFormat.of().formatHex(Mutations.of(bytes(request.getValue()), random.nextLong()));
        Message answer = client.ask(request.getKey(), damaged);
        assertThat(answer.type()).isEqualTo(request.getKey() + 10);
        assertThat(answer.description().isEmpty()).isEqualTo(answer.status() == 0);
      }
      client.ok(42, u32(0));
      client.ok(24, u32(0));
      client.ask(22, u32(1));
    }
  }
}
