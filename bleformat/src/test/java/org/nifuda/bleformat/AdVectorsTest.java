package org.nifuda.bleformat;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nifuda.bleformat.AdStructure.Appearance;
import org.nifuda.bleformat.AdStructure.ConnectionInterval;
import org.nifuda.bleformat.AdStructure.Flags;
import org.nifuda.bleformat.AdStructure.LocalName;
import org.nifuda.bleformat.AdStructure.Malformed;
import org.nifuda.bleformat.AdStructure.ManufacturerData;
import org.nifuda.bleformat.AdStructure.ServiceData;
import org.nifuda.bleformat.AdStructure.ServiceUuids;
import org.nifuda.bleformat.AdStructure.TxPower;
import org.nifuda.bleformat.internal.HciReports;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Puts what is decoded into the words of other people's vectors, and compares the whole row. */
class AdVectorsTest {
  @Test
  void everyRowThatIsNotGatt() {
    List<String[]> rows =
        SharedData.lines("bluetooth/vectors.tsv").stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .filter(row -> !row[0].startsWith("gatt"))
            .toList();
    assertThat(rows).hasSize(24);
    for (String[] row : rows) {
      Octets octets = Octets.parse(row[2]);
      String decoded =
          switch (row[0]) {
            case "hci-event" -> event(octets);
            case "ad" -> words(octets);
            default -> onsemi(octets, UUID.fromString(row[1]));
          };
      assertThat(decoded)
          .as(row[4])
          .isEqualTo(row[3].replaceAll(" \\((vendor meaning|manual|g=)[^)]*\\)", ""));
    }
  }

  private static String event(Octets octets) {
    assertThat(HciReports.isAt(octets, 1)).isTrue();
    HciReports event = HciReports.decode(octets, 1);
    assertThat(event.fault()).isNull();
    return join(
        event.reports(),
        " || ",
        report ->
            ("eventType=0x%0"
                    + (report.extended() ? 4 : 2)
                    + "x; addressType=%d; address=%s; rssi=%d; %s")
                .formatted(
                    report.eventType(),
                    report.address().random() ? 1 : 0,
                    report.address(),
                    report.rssi(),
                    words(report.data())));
  }

  private static String words(Octets octets) {
    AdvertisingData data = AdvertisingData.decode(octets);
    int padding = octets.length() - data.encode().length();
    return octets.length() == 0
        ? "no AD data"
        : join(data.structures(), "; ", AdVectorsTest::words)
            + (padding == 0 ? "" : "; " + padding + " zero padding octets");
  }

  private static String words(AdStructure it) {
    if (it instanceof Flags flags) {
      return "flags=0x%02x".formatted(flags.bits());
    } else if (it instanceof ServiceUuids list) {
      return "uuid%d(0x%02x)=%s"
          .formatted(list.bits(), list.type(), join(list.uuids(), ",", Uuids::text));
    } else if (it instanceof LocalName name) {
      return "name(0x%02x)='%s'".formatted(name.type(), name.name());
    } else if (it instanceof TxPower power) {
      return "txPower=" + power.dbm();
    } else if (it instanceof ConnectionInterval range) {
      return "connInterval=%s ms"
          .formatted(
              join(
                  List.of(range.min(), range.max()),
                  "..",
                  time -> plain(BigDecimal.valueOf(time.toNanos(), 6))));
    } else if (it instanceof Appearance appearance) {
      return "appearance=0x%04X".formatted(appearance.value());
    } else if (it instanceof ServiceData service) {
      return "serviceData[%s]=%s".formatted(Uuids.text(service.uuid()), lower(service.data()));
    } else if (it instanceof ManufacturerData maker) {
      return "manufacturer[%04X]=%s".formatted(maker.company(), lower(maker.data()));
    }
    Malformed bad = (Malformed) it;
    return "%s (%s)"
        .formatted(
            bad.reason().replace("is ", "").replace("identifier", "id"),
            lower(bad.octets().slice(2, bad.octets().length())));
  }

  private static String onsemi(Octets octets, UUID uuid) {
    OnsemiFrame it = (OnsemiFrame) AdvertisingData.decode(octets).beacons().get(0);
    assertThat(it.toServiceData().uuid()).isEqualTo(uuid);
    if (it instanceof OnsemiFrame.EnvironmentalV3 v3) {
      return "%s degC; %s %%; %s Pa; version=%d; tiltX=%d; tiltY=%d"
          .formatted(
              v3.temperature(), v3.humidity(), v3.pressure(), v3.version(), v3.tiltX(), v3.tiltY());
    } else if (it instanceof OnsemiFrame.EnvironmentalV5 v5) {
      return "version=0; %s degC; %s %%; %s Pa; %d lx"
          .formatted(v5.temperature(), v5.humidity(), v5.pressure(), v5.illuminance());
    } else if (it instanceof OnsemiFrame.Motion motion) {
      return "version=0; index=%d; %d Hz; range %d g; linear; accel=%s m/s2; orientation=%s"
          .formatted(
              motion.index(),
              motion.sampleRate(),
              motion.range(),
              join(
                  motion.acceleration(),
                  ",",
                  part -> plain(part.setScale(8, RoundingMode.HALF_UP))),
              join(motion.orientation(), ",", AdVectorsTest::plain));
    }
    OnsemiFrame.Tag tag = (OnsemiFrame.Tag) it;
    return "version=0; firmware=%s; %s; motion=%d; button=%d; %s degC; %s Pa; %s mV"
        .formatted(
            tag.firmware(),
            tag.state() == 1 ? "triggered" : "idle",
            tag.motionCount(),
            tag.buttonCount(),
            tag.temperature(),
            tag.pressure(),
            tag.voltage().movePointRight(3));
  }

  private static <T> String join(List<T> parts, String between, Function<T, String> text) {
    return parts.stream().map(text).collect(Collectors.joining(between));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  private static String lower(Octets octets) {
    return octets.toString().toLowerCase(Locale.ROOT);
  }
}
