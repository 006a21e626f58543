package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.u32;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Holds the profiles against what real readers sent. */
class CaptureTest extends Bench {
  private static Message captured(String file, int line) {
    return new Message(
        SharedData.lines("llrp-readers/" + file).get(line).strip().toUpperCase(Locale.ROOT));
  }

  @Test
  void speedwayCapabilitiesAreAnR420sButForTheOrderOfHops() throws Exception {
    String real = captured("impinj-r420-fw5.14-capabilities.hex", 0).body();
    start(Profile.SPEEDWAY);
    String ours = client.ok(1, "00").body();
    int hops = real.indexOf("009300D001000032") + 16;
    assertThat(ours.substring(0, hops)).isEqualTo(real.substring(0, hops));
    assertThat(ours.substring(hops + 400)).isEqualTo(real.substring(hops + 400));
    assertThat(ours.substring(hops, hops + 400).split("(?<=\\G.{8})"))
        .containsExactlyInAnyOrder(real.substring(hops, hops + 400).split("(?<=\\G.{8})"));
  }

  @Test
  void speedwayConfigurationIsAnR420s() throws Exception {
    String real = captured("impinj-r420-fw5.14-config.hex", 0).body();
    start(Profile.SPEEDWAY);
    IntStream.of(2, 3, 4).forEach(antenna -> emulator.setAntennaConnected(antenna, false));
    UnaryOperator<String> withoutSerials = hex -> hex.replaceAll("00DA000F.{22}|00D90008.{8}", "");
    assertThat(withoutSerials.apply(client.ok(2, "0000 00 0000 0000").body()))
        .isEqualTo(withoutSerials.apply(real));
  }

  @Test
  void aCapturedReadGetsTheCapturedReport() throws IOException {
    Message real = captured("impinj-access-reports.hex", 1);
    String data = real.body().substring(real.body().length() - 64);
    Instant then = Instant.EPOCH.plus(0x000588801983AB7EL, ChronoUnit.MICROS);
    start(LlrpEmulator.builder().clock(Clock.fixed(then, ZoneOffset.UTC)));
    emulator
        .field()
        .add(
            tag.withEpc(Octets.parse(real.body().substring(10, 34)))
                .withUserMemory(Octets.parse(data)),
            -68);
    client.arm(captured("impinj-add-accessspec-requests.hex", 0).body());
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND)));
    assertThat(client.next().body()).isEqualTo(real.body());
  }

  @Test
  void deletingAnUnknownAccessSpecIsRefusedAsBySpeedway() throws IOException {
    Message real = captured("impinj-delete-accessspec-error.hex", 0);
    start(Profile.SPEEDWAY);
    Message ours = client.ask(41, u32(431));
    assertThat(ours.type()).isEqualTo(real.type());
    assertThat(ours.status()).isEqualTo(real.status());
    assertThat(ours.hex()).endsWith(real.hex().substring(real.hex().length() - 16));
  }

  @Test
  void aMaskLongerThanItsCountIsRefused() throws IOException {
    String request = captured("rejected-add-accessspec-request.hex", 0).body();
    start(Profile.SPEEDWAY);
    Message answer = client.ask(40, request);
    assertThat(answer.status()).isEqualTo(101);
    assertThat(answer.description()).contains("C1G2TargetTag/TagData");
    assertThat(emulator.accessSpecIds()).isEmpty();
  }

  @Test
  void closingSendsTheCloseEvent() throws IOException {
    String real = captured("impinj-r420-fw5.14-close-event.hex", 0).event();
    start(Profile.SPEEDWAY);
    emulator.close();
    assertThat(client.next().event()).isEqualTo(real);
    assertThat(client.isClosedByReader()).isTrue();
  }
}
