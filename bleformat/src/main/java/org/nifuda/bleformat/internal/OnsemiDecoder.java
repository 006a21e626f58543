package org.nifuda.bleformat.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.OnsemiFrame;
import org.nifuda.tagformat.Octets;

/** Reads the four onsemi frames. */
public final class OnsemiDecoder {
  static final UUID V3 = UUID.fromString("53ac89d1-ec35-5ebb-84e1-8dadb5d4db84");
  static final UUID V5 = UUID.fromString("f0312309-9892-5ce9-9b8c-11610c0d388b");
  static final UUID MOTION = UUID.fromString("0523e12e-2659-5574-b7b3-dce9dc063620");
  static final UUID TAG = UUID.fromString("edc5e03b-21b7-5637-a616-fa11565e125f");

  static final int NO_TEMPERATURE = 0x8000;
  static final int NO_PRESSURE = 0xFF_FFFF;
  // The manual prints this for the field of 24 bits.
  static final int NO_PRESSURE_AS_PRINTED = 0xF_FFFF;
  static final int NO_VALUE = 0xFFFF;

  /** A step of acceleration for each g of range: 9.81 / 32768. */
  static final BigDecimal ACCELERATION_STEP = new BigDecimal("0.00029937744140625");

  static final BigDecimal ORIENTATION_STEP = new BigDecimal("0.0078125");

  private static final Map<UUID, Layout> LAYOUTS =
      Map.of(
          V3,
          new Layout(
              "Environmental V3",
              "temperature:2,humidity:2,pressure:3,version:1,tilt:2",
              OnsemiDecoder::v3),
          V5,
          new Layout(
              "Environmental V5",
              "version:1,temperature:2,humidity:2,pressure:3,illuminance:2",
              OnsemiDecoder::v5),
          MOTION,
          new Layout(
              "Motion",
              "version:1,index:1,settings:1,acceleration:6,orientation:4",
              OnsemiDecoder::motion),
          TAG,
          new Layout(
              "Tag",
              "version:1,firmware:2,state:1,temperature:2,pressure:3,battery:1",
              OnsemiDecoder::tag));

  /** A frame, with the name of the field that each of its octets belongs to. */
  private record Layout(String name, List<String> fields, Function<Octets, Beacon> reader) {
    Layout(String name, String fields, Function<Octets, Beacon> reader) {
      this(
          name,
          Stream.of(fields.split(",", -1))
              .map(field -> field.split(":", -1))
              .flatMap(field -> Collections.nCopies(Integer.parseInt(field[1]), field[0]).stream())
              .toList(),
          reader);
    }

    Beacon read(Octets data) {
      int at = fields.indexOf("version");
      int version = at < data.length() ? data.get(at) : 0;
      if (version != 0 && !(at > 0 && version == 3)) {
        return fault("has the unknown version " + version);
      } else if (data.length() != fields.size()) {
        return fault(
            "has "
                + data.length()
                + " octets, not "
                + fields.size()
                + (data.length() < fields.size()
                    ? ": its " + fields.get(data.length()) + " is cut"
                    : ""));
      }
      return reader.apply(data);
    }

    private Beacon fault(String what) {
      return new Beacon.Malformed("an onsemi " + name + " frame " + what);
    }
  }

  private OnsemiDecoder() {}

  /** Reads service data. Null means that the UUID is none of the four. */
  public static @Nullable Beacon decode(UUID uuid, Octets data) {
    Layout layout = LAYOUTS.get(uuid);
    return layout == null ? null : layout.read(data);
  }

  private static Beacon v3(Octets data) {
    return new OnsemiFrame.EnvironmentalV3(
        hundredths((short) LittleEndian.u16(data, 0)),
        hundredths(LittleEndian.u16(data, 2)),
        hundredths(LittleEndian.read(data, 4, 3)),
        data.get(7),
        (byte) data.get(8),
        (byte) data.get(9));
  }

  private static Beacon v5(Octets data) {
    int humidity = LittleEndian.u16(data, 3);
    int illuminance = LittleEndian.u16(data, 8);
    return new OnsemiFrame.EnvironmentalV5(
        temperature(data, 1),
        humidity == NO_VALUE ? null : hundredths(humidity),
        pressure(data, 5),
        illuminance == NO_VALUE ? null : illuminance);
  }

  /** The settings are 4 bits of sample rate, 2 of range and 2 of data type. */
  private static Beacon motion(Octets data) {
    int settings = data.get(2);
    int range = 2 << (settings >> 2 & 3);
    if ((settings & 3) != 0 || range > 8) {
      return new Beacon.Malformed(
          "an onsemi Motion frame has a reserved "
              + (range > 8 ? "range" : "data type")
              + " in its settings");
    }
    BigDecimal[] acceleration = new BigDecimal[3];
    Arrays.setAll(
        acceleration,
        i -> times((short) LittleEndian.u16(data, 3 + 2 * i) * range, ACCELERATION_STEP));
    BigDecimal[] orientation = new BigDecimal[4];
    Arrays.setAll(orientation, i -> times((byte) data.get(9 + i), ORIENTATION_STEP));
    return new OnsemiFrame.Motion(
        data.get(1), settings >> 4, range, List.of(acceleration), List.of(orientation));
  }

  private static Beacon tag(Octets data) {
    int state = data.get(3);
    return new OnsemiFrame.Tag(
        (data.get(1) >> 4) + "." + (data.get(1) & 0x0F) + "." + data.get(2),
        state >> 6,
        state >> 3 & 7,
        state & 7,
        temperature(data, 4),
        pressure(data, 6),
        data.get(9) == 0 ? null : BigDecimal.valueOf(data.get(9) * 9L + 1009, 3));
  }

  private static @Nullable BigDecimal temperature(Octets data, int at) {
    int raw = LittleEndian.u16(data, at);
    return raw == NO_TEMPERATURE ? null : hundredths((short) raw);
  }

  private static @Nullable BigDecimal pressure(Octets data, int at) {
    long raw = LittleEndian.read(data, at, 3);
    return raw == NO_PRESSURE || raw == NO_PRESSURE_AS_PRINTED ? null : hundredths(raw);
  }

  private static BigDecimal hundredths(long raw) {
    return BigDecimal.valueOf(raw, 2);
  }

  private static BigDecimal times(int raw, BigDecimal step) {
    return step.multiply(BigDecimal.valueOf(raw));
  }
}
