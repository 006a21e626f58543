package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.BluezMock;

class BluezSourceTest {
  private static final String ONE = "C0:00:00:00:00:01";
  private static final String TWO = "C0:00:00:00:00:02";
  private static final String MARKER = "04FFEEDDCCBBAA99887766554433221100";
  private static final Ucode UCODE = Ucode.parse("00112233445566778899AABBCCDDEEFF");

  @Test
  void eachChangeIsAnAdvertisementAndWhatBluezRemembersIsNot() throws IOException {
    try (BluezMock bluez = new BluezMock("").start()) {
      bluez.run("advertise('%s', -50, maker={0x0105: '%s'})".formatted(TWO, MARKER));
      try (Listening watch = new Listening(bluez.address())) {
        assertThat(
                bluez.run(
                    "sorted((str(k), str(v)) for k, v in"
                        + " objects[HCI0].props[ADAPTER]['DiscoveryFilter'].items())"))
            .isEqualTo("[('DuplicateData', '1'), ('Transport', 'le')]");
        bluez.run("advertise('4B:97:3C:EA:C4:02', -93, maker={0x004C: '0C0E'})");
        bluez.run("advertise('%s', -70, service={'FE8C': '%s3700'})".formatted(ONE, MARKER));
        assertThat(watch.next(ONE).broadcast())
            .isEqualTo(new Broadcast(ONE, Duration.ofMillis(1280), true, Map.of()));
        assertThat(watch.reads).isEmpty();

        bluez.run("advertise('%s', -55)".formatted(TWO));
        assertThat(watch.next(TWO))
            .extracting(TagRead::ucode, TagRead::rssi)
            .containsExactly(UCODE, -55);
        bluez.run("advertise('%s', maker={0x0105: '%s'})".formatted(TWO, MARKER));
        assertThat(watch.next(TWO))
            .extracting(TagRead::ucode, TagRead::rssi)
            .containsExactly(UCODE, -55);

        String sensor = "C0:00:00:00:00:03";
        bluez.run(
            "advertise('%s', -60, service={'f0312309-9892-5ce9-9b8c-11610c0d388b': '00DD09FFFFFFFFFFFFFF'})"
                .formatted(sensor));
        bluez.run("advertise('%s', -61)".formatted(sensor));
        bluez.run(
            "advertise('%s', service={'1809': '01DA0300FF', '180F': '40', '181A': '0102', '2A6F': '01'})"
                .formatted(sensor));
        assertThat(watch.readings(sensor)).isEqualTo("{TEMPERATURE=25.25}");
        assertThat(watch.readings(sensor)).isEqualTo("{TEMPERATURE=37, BATTERY=64}");
      }
      assertThat(bluez.run("flag(HCI0, 'Discovering')")).isEqualTo("False");
    }
  }

  @Test
  void subscribedValuesAreReadingsThroughADisconnection() throws IOException {
    try (BluezMock bluez = new BluezMock("").start()) {
      bluez.run(
          "advertise('%1$s'), characteristic('%1$s', '2A6E', 'DD09'), characteristic('%1$s', '2A19', '40', 'read')"
              .formatted(ONE));
      try (Listening watch =
          new Listening(
              bluez.address()
                  + "&subscribe=%1$s/2a6e,%1$s/battery level,%1$s/2A6F".formatted(ONE))) {
        assertThat(watch.readings(ONE)).isEqualTo("{TEMPERATURE=25.25}");
        assertThat(watch.readings(ONE)).isEqualTo("{BATTERY=64}");
        watch.awaitEvent("has no characteristic 2A6F; it has 2A19, 2A6E");
        bluez.run("notify('%s', '2A6E', 'F8F8')".formatted(ONE));
        assertThat(watch.readings(ONE)).isEqualTo("{TEMPERATURE=-18}");
        bluez.run("link('%s', False)".formatted(ONE));
        watch.awaitEvent(ONE + " has disconnected");
        assertThat(watch.readings(ONE)).isEqualTo("{TEMPERATURE=25.25}");
      }
      assertThat(bluez.run("flag(path('%s'), 'Connected')".formatted(ONE))).isEqualTo("False");
    }
  }

  @Test
  void itComesBackAfterBluezDoes() throws IOException {
    try (BluezMock bluez = new BluezMock("").start();
        Listening watch = new Listening(bluez.address())) {
      await().until(() -> watch.emptyCalls.get() > 0);
      bluez.stop();
      watch.awaitEvent("was lost");
      watch.awaitEvent("BlueZ is not running");
      assertThat(watch.emptyCalls).hasValue(watch.callsAtLoss.get());
      bluez.start();
      watch.awaitEvent("the link is back");
      bluez.run("advertise('%s', -70, service={'FE8C': '%s'})".formatted(ONE, MARKER));
      assertThat(watch.next(ONE).ucode()).isEqualTo(UCODE);
      bluez.run("change(HCI0, ADAPTER, Powered=False)");
      watch.awaitEvent("the adapter was switched off");
      watch.awaitEvent("bluetoothctl power on");
    }
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    String address;
    try (BluezMock bluez = new BluezMock("<deny send_interface='org.bluez.Adapter1'/>").start()) {
      address = bluez.address();
      assertUnavailable(
          address.replace("hci0", "hci1"), "there is no Bluetooth adapter hci1; BlueZ has hci0");
      assertUnavailable(address, "no permission to use BlueZ; join the group bluetooth");
    }
    assertUnavailable(address, "cannot reach the D-Bus at");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TagReader.open(address + "&subscribe=2A6E"))
        .withMessageContaining("DEVICE/UUID");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TagReader.open(address + "&subscribe=" + ONE + "/2A37"))
        .withMessageContaining("gives no reading");
  }

  private static void assertUnavailable(String address, String message) {
    assertThatThrownBy(() -> TagReader.open(address))
        .isInstanceOf(ReaderException.class)
        .hasMessageContaining(message);
  }
}
