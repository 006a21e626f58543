package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.BleDevice.Kind;
import org.nifuda.emulator.BleDevice.Measure;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.HciProfile;
import org.nifuda.emulator.junit.HciEmulatorExtension;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.Prerequisites;

class HciSourceTest {
  private static final Ucode UCODE = Ucode.parse("00112233445566778899AABBCCDDEEFF");

  @RegisterExtension
  static final HciEmulatorExtension CONTROLLER = new HciEmulatorExtension(HciEmulator.builder());

  @ParameterizedTest
  @EnumSource(HciProfile.class)
  void everyMarkerFormIsATagOnAPty(HciProfile profile) throws IOException {
    Prerequisites.requirePty();
    try (HciEmulator emulator = HciEmulator.builder().profile(profile).pty().start()) {
      for (Kind kind : Kind.values()) {
        emulator.field().add(BleDevice.of(kind, kind.ordinal() + 1).withUcode(UCODE).withRssi(-71));
      }
      try (TagReader reader = TagReader.open(emulator.address())) {
        BulkRead read = new BulkRead(reader);
        read.stopWhen(() -> read.tags().size() >= 4).during(Duration.ofMinutes(1));
        assertThat(read.tags())
            .extracting(tag -> tag.id().address())
            .containsExactly(
                "C0:00:00:00:00:01", "C0:00:00:00:00:02", "C0:00:00:00:00:03", "C0:00:00:00:00:04");
        assertThat(read.tags())
            .allSatisfy(
                tag -> {
                  assertThat(tag.ucode()).contains(UCODE);
                  assertThat(tag.sighting().rssi()).isEqualTo(-71);
                });
        assertThat(reader.info())
            .containsEntry("reports", profile == HciProfile.HCI_LEGACY ? "legacy" : "extended");
        assertThatIllegalArgumentException()
            .isThrownBy(() -> reader.access(read.tags().get(0)))
            .withMessageContaining("only listens");
      }
    }
  }

  @Test
  void watchGivesMarkersAndSensorsAndNoOtherDevice(HciEmulator emulator) throws IOException {
    BleDevice marker = BleDevice.marker(1, UCODE).withInterval(Duration.ofMillis(80));
    BleDevice probe =
        BleDevice.of(Kind.THERMOMETER, 3)
            .with(Measure.TEMPERATURE, -18.25)
            .with(Measure.BATTERY, 64);
    emulator
        .field()
        .addAll(
            List.of(
                BleDevice.of(Kind.OTHER, 9),
                marker,
                BleDevice.of(Kind.MARKER_BASIC, 2),
                probe,
                BleDevice.of(Kind.ONSEMI_V3, 4),
                BleDevice.of(Kind.ONSEMI_V5, 5).inScanResponse(),
                BleDevice.of(Kind.ONSEMI_MOTION, 6).with(Measure.ACCELERATION, -9.81),
                BleDevice.of(Kind.ONSEMI_TAG, 7)));
    try (Listening watch = new Listening(emulator.address())) {
      assertThat(watch.next(marker.address()))
          .isEqualTo(
              new TagRead(
                  new TagId(null, null, null, true, marker.address()),
                  UCODE,
                  false,
                  0,
                  -60,
                  1,
                  new Broadcast(marker.address(), Duration.ofMillis(80), false, Map.of())));
      assertThat(watch.next("C0:00:00:00:00:02").broadcast())
          .isEqualTo(new Broadcast("C0:00:00:00:00:02", null, null, Map.of()));
      assertThat(watch.next(probe.address()).ucode()).isNull();
      assertThat(watch.readings(probe.address()))
          .isEqualTo("{TEMPERATURE=-18.25, HUMIDITY=50, BATTERY=64}");
      assertThat(watch.readings("C0:00:00:00:00:04"))
          .isEqualTo("{TEMPERATURE=20, HUMIDITY=50, PRESSURE=101325}");
      assertThat(watch.readings("C0:00:00:00:00:05"))
          .isEqualTo("{TEMPERATURE=20, HUMIDITY=50, PRESSURE=101325, ILLUMINANCE=300}");
      assertThat(watch.readings("C0:00:00:00:00:06")).isEqualTo("{ACCELERATION=9.81}");
      assertThat(watch.readings("C0:00:00:00:00:07"))
          .isEqualTo("{TEMPERATURE=20, PRESSURE=101325, VOLTAGE=3.007}");
      marker.withRssi(-88).withLowBattery(true);
      await()
          .until(
              () ->
                  watch.reads.stream()
                      .anyMatch(read -> read.rssi() == -88 && read.broadcast().lowBattery()));
      assertThat(watch.reads).noneMatch(read -> read.id().address().endsWith("09"));
    }
  }

  @Test
  void fragmentsAreJoinedAndAPassiveScanHearsNoResponse(HciEmulator emulator) throws IOException {
    // The ucode lies across the end of the second fragment.
    Octets filler = Octets.parse("E0FF").concat(Octets.zeros(0xDF));
    Octets data = filler.concat(filler).concat(BleDevice.marker(1, UCODE).data().slice(4, 27));
    emulator
        .field()
        .addAll(
            List.of(
                BleDevice.marker(2, UCODE).inScanResponse(),
                BleDevice.of(Kind.OTHER, 1).withData(data)));
    try (Listening watch = new Listening(emulator.address() + "?scan=passive&coded=on")) {
      assertThat(watch.next("C0:00:00:00:00:01").ucode()).isEqualTo(UCODE);
      assertThat(watch.reads).allMatch(read -> read.id().address().endsWith("01"));
    }
    await().until(() -> !emulator.isScanning());
  }

  @ParameterizedTest
  @CsvSource({
    "unplug, closed the connection",
    "restart, has stopped scanning",
    "hang, no longer answers"
  })
  void emptyCallsComeOnlyWhileItScansAndTheLinkIsMadeAgain(
      String fault, String why, HciEmulator emulator) throws IOException {
    try (Listening watch =
        new Listening(emulator.address() + (fault.equals("hang") ? "?timeout=1s" : ""))) {
      await().until(() -> watch.emptyCalls.get() > 0);
      Map.<String, Runnable>of(
              "unplug", emulator::unplug, "restart", emulator::restart, "hang", emulator::hang)
          .get(fault)
          .run();
      int calls = watch.emptyCalls.get();
      await().until(() -> watch.callsAtLoss.get() >= 0);
      // One may have been on its way.
      assertThat(watch.callsAtLoss.get()).isLessThanOrEqualTo(calls + 1);
      watch.awaitEvent(fault.equals("unplug") ? "was lost" : why);
      emulator.unplug();
      emulator.plug();
      emulator.field().add(BleDevice.marker(1, UCODE));
      assertThat(watch.next("C0:00:00:00:00:01").ucode()).isEqualTo(UCODE);
      watch.awaitEvent("the link is back");
    }
  }

  @Test
  void aWrongLineSpeedSaysWhatToTry() throws IOException {
    Prerequisites.requirePty();
    try (HciEmulator emulator =
        HciEmulator.builder().profile(HciProfile.HCI_LEGACY).pty().baud(1_000_000).start()) {
      assertThatThrownBy(
              () -> TagReader.open(emulator.address().replace("baud=1000000", "timeout=100ms")))
          .isInstanceOf(ReaderException.class)
          .hasMessageContainingAll("no HCI controller answers", "115200 8N1", "?baud=1000000");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> TagReader.open(emulator.address() + "&coded=on"))
          .withMessageContaining("Coded PHY");
    }
  }
}
