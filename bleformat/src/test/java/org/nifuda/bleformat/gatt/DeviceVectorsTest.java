package org.nifuda.bleformat.gatt;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Values that real devices sent, against what their source says of them. */
class DeviceVectorsTest {
  /** The source's names for our fields, with the steps that it counts in. */
  private static final Map<String, String> NAMES =
      Fields.of(
          "speed km/h=speed; avg speed km/h=averageSpeed; cadence rpm=cadence; cadence=cadence; avg"
              + " cadence rpm=averageCadence; power W=power; avg power W=averagePower; heart"
              + " rate=heartRate; distance m=totalDistance; elapsed s=elapsedTime;"
              + " resistance=resistanceLevel; energy kcal=totalEnergy; energy kcal/h=energyPerHour;"
              + " energy kcal/min=energyPerMinute; stroke rate /min=strokeRate;"
              + " strokes=strokeCount; pace s=pace; inclination %=inclination; ramp deg=rampAngle;"
              + " floors=floors; gain+ m=positiveElevationGain; gain- m=negativeElevationGain; gain"
              + " m=positiveElevationGain; steps/min=stepRate; avg steps/min=averageStepRate;"
              + " strides=strideCount; crank revolutions=crankRevolutions; systolic=systolic;"
              + " diastolic=diastolic; mean=meanArterialPressure; pulse=pulseRate; flags=flags;"
              + " time=timestamp; speed=speed; RR (1/1024 s)=rrIntervals; last crank event (1/1024"
              + " s)=lastCrankEventTime; accumulated torque (1/32 Nm, crank"
              + " based)=accumulatedTorque");

  private static final Pattern STEP = Pattern.compile(".*(?:\\(1|=\\d+)/(\\d+) .*");

  private static List<String[]> rows(String kind) {
    return SharedData.lines("bluetooth/vectors.tsv").stream()
        .map(line -> line.split("\t", -1))
        .filter(row -> row[0].equals(kind))
        .toList();
  }

  private static GattValue decode(String[] row) {
    return Characteristic.parse(row[1]).decode(Octets.parse(row[2]));
  }

  @Test
  void conformingValuesGiveAllThatIsStatedAndAreEncodedAgain() {
    assertThat(rows("gatt"))
        .hasSize(19)
        .allSatisfy(
            row -> {
              GattValue value = decode(row);
              assertThat(value.fault()).isEmpty();
              assertThat(value.warnings()).isEmpty();
              Stream.of(row[3].split("; (?![^(]*\\))", -1)).forEach(stated -> check(value, stated));
              Map<String, String> fields = new HashMap<>(value.texts());
              fields.remove("flags");
              assertThat(Characteristic.parse(row[1]).encode(fields))
                  .isEqualTo(Octets.parse(row[2]));
            });
  }

  /** What follows a field that a device sends without its flag cannot be known from the octets. */
  @Test
  void nonConformingValuesGiveAWarningAndWhatLiesBeforeTheirFault() {
    assertThat(rows("gatt-nonconforming"))
        .hasSize(4)
        .allSatisfy(
            row -> {
              GattValue value = decode(row);
              assertThat(value.warnings()).isNotEmpty();
              List<String> sound =
                  Stream.of(row[3].replace("Beurer BM85: ", "").split("; (?![^(]*\\))", -1))
                      .filter(stated -> stated.contains("="))
                      .takeWhile(
                          stated -> !(row[3].contains("QUIRK") && stated.startsWith("cadence")))
                      .toList();
              assertThat(sound).hasSizeGreaterThan(2).allSatisfy(stated -> check(value, stated));
              if (row[3].contains("TRUNCATED")) {
                assertThat(value.fault().orElseThrow()).startsWith("totalEnergy at offset 19");
              }
            });
  }

  private static void check(GattValue value, String stated) {
    Map<String, String> texts = value.texts();
    String[] sides = stated.split("=", 2);
    if (stated.startsWith("contact supported")) {
      assertThat(texts)
          .containsEntry("contactSupported", "true")
          .containsEntry("contactDetected", "" + !stated.contains("not"));
    } else if (stated.equals("status=0")) {
      assertThat(value.field("bodyMovement").orElseThrow().octets()).hasToString("0000");
    } else if (sides[1].equals("none")) {
      assertThat(texts).doesNotContainKey(NAMES.get(sides[0]));
    } else {
      Datum datum = value.field(NAMES.get(sides[0])).orElseThrow().datum();
      assertThat(datum.toString()).as(stated).isEqualTo(expected(stated, sides[1]));
    }
  }

  private static String expected(String stated, String text) {
    Matcher step = STEP.matcher(stated);
    if (!step.matches()) {
      return text.startsWith("raw") ? "unavailable" : text.split(" ", 2)[0];
    }
    return Stream.of(text.replaceAll("/.*|[\\[\\]]", "").split(", ", -1))
        .map(count -> new BigDecimal(count).divide(new BigDecimal(step.group(1))).toPlainString())
        .collect(Collectors.joining(" "));
  }
}
