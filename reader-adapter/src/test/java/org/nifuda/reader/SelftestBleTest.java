package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.junit.HciEmulatorExtension;
import org.nifuda.reader.internal.selftest.Outcome;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.BluezMock;
import org.nifuda.testsupport.ScriptedPeer;

class SelftestBleTest {
  @RegisterExtension
  static final HciEmulatorExtension CONTROLLER = new HciEmulatorExtension(HciEmulator.builder());

  private final BleDevice marker =
      BleDevice.of(BleDevice.Kind.MARKER, 1).withInterval(Duration.ofMillis(10));

  @Test
  void aSoundControllerPasses(HciEmulator emulator) {
    emulator.field().add(marker);

    Outcome outcome = new Trial(emulator.address()).run();

    assertThat(outcome.findings()).containsOnlyKeys("scan-refusal", "beacon-layout", "repeats");
    assertThat(Trial.unconfirmed(outcome)).isEmpty();
  }

  @Test
  void aLaxControllerAMisfitAndASilentMarkerAreEachTold(HciEmulator emulator) throws IOException {
    emulator
        .field()
        .add(BleDevice.of(BleDevice.Kind.OTHER, 2).withData(Octets.parse("06168CFE 040102")));
    emulator
        .field()
        .add(
            BleDevice.of(BleDevice.Kind.OTHER, 3)
                .withData(marker.data())
                .withInterval(Duration.ofHours(1)));

    // Command Disallowed becomes Success.
    try (ScriptedPeer lax =
        ScriptedPeer.relay(
            emulator.address(),
            text -> text,
            Trial.replacing("040E040141200C", "040E0401412000"))) {
      Outcome outcome =
          new Trial(lax.address().replace("llrp", "hci+tcp")).listen(Duration.ofSeconds(2)).run();

      assertThat(Trial.unconfirmed(outcome).values())
          .hasSize(3)
          .allMatch(it -> it.startsWith("REFUTED"));
    }
  }

  @Test
  void bluezIsCheckedToo() throws IOException {
    try (BluezMock bluez = new BluezMock("").start()) {
      Trial trial = new Trial(bluez.address());
      Runnable advertise =
          () ->
              assertThatCode(
                      () ->
                          bluez.run(
                              "advertise('C0:00:00:00:00:01', -70, service={'FE8C': '04%s'})"
                                  .formatted("11".repeat(16))))
                  .doesNotThrowAnyException();

      assertThat(Trial.unconfirmed(trial.before("beacon-layout", advertise).run()))
          .containsExactly(Map.entry("repeats", "SKIPPED it takes a longer --for"));
    }
  }
}
