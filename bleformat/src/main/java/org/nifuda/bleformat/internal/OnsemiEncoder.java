package org.nifuda.bleformat.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.OnsemiFrame;

/** Writes the four onsemi frames. */
public final class OnsemiEncoder {
  private static final BigDecimal HUNDREDTH = new BigDecimal("0.01");
  private static final BigDecimal VOLTAGE_STEP = new BigDecimal("0.009");
  private static final BigDecimal VOLTAGE_BASE = new BigDecimal("1.009");
  private static final Pattern FIRMWARE = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,3})");

  private final LittleEndian out = new LittleEndian();

  private OnsemiEncoder() {}

  /** Returns the frame's structure. */
  public static AdStructure.ServiceData encode(OnsemiFrame frame) {
    OnsemiEncoder encoder = new OnsemiEncoder();
    UUID uuid;
    if (frame instanceof OnsemiFrame.EnvironmentalV3 v3) {
      uuid = encoder.v3(v3);
    } else if (frame instanceof OnsemiFrame.EnvironmentalV5 v5) {
      uuid = encoder.v5(v5);
    } else if (frame instanceof OnsemiFrame.Motion motion) {
      uuid = encoder.motion(motion);
    } else {
      uuid = encoder.tag((OnsemiFrame.Tag) frame);
    }
    return new AdStructure.ServiceData(uuid, encoder.out.octets());
  }

  private UUID v3(OnsemiFrame.EnvironmentalV3 frame) {
    if (frame.version() != 0 && frame.version() != 3) {
      throw new IllegalArgumentException("the version is 0 or 3, not " + frame.version());
    }
    out.put(steps("temperature", frame.temperature(), HUNDREDTH, -0x8000, 0x7FFF), 2)
        .put(steps("humidity", frame.humidity(), HUNDREDTH, 0, 0xFFFF), 2)
        .put(steps("pressure", frame.pressure(), HUNDREDTH, 0, 0xFF_FFFF), 3)
        .put(frame.version(), 1)
        .put(LittleEndian.within("a tilt", frame.tiltX(), -128, 127), 1)
        .put(LittleEndian.within("a tilt", frame.tiltY(), -128, 127), 1);
    return OnsemiDecoder.V3;
  }

  private UUID v5(OnsemiFrame.EnvironmentalV5 frame) {
    BigDecimal humidity = frame.humidity();
    Integer illuminance = frame.illuminance();
    out.put(0, 1)
        .put(temperature(frame.temperature()), 2)
        .put(
            humidity == null
                ? OnsemiDecoder.NO_VALUE
                : steps("humidity", humidity, HUNDREDTH, 0, 0xFFFE),
            2)
        .put(pressure(frame.pressure()), 3)
        .put(
            illuminance == null
                ? OnsemiDecoder.NO_VALUE
                : LittleEndian.within("the illuminance", illuminance, 0, 0xFFFE),
            2);
    return OnsemiDecoder.V5;
  }

  private UUID motion(OnsemiFrame.Motion frame) {
    int range = List.of(2, 4, 8).indexOf(frame.range());
    if (range < 0) {
      throw new IllegalArgumentException("the range is 2, 4 or 8 g, not " + frame.range());
    }
    out.put(0, 1)
        .put(LittleEndian.within("the index", frame.index(), 0, 0xFF), 1)
        .put(
            LittleEndian.within("the sample rate", frame.sampleRate(), 0, 15) << 4 | range << 2, 1);
    BigDecimal step = OnsemiDecoder.ACCELERATION_STEP.multiply(BigDecimal.valueOf(frame.range()));
    frame
        .acceleration()
        .forEach(part -> out.put(steps("acceleration", part, step, -0x8000, 0x7FFF), 2));
    for (BigDecimal part : frame.orientation()) {
      // A device at rest has a part of 1, which is one step more than the octet holds.
      out.put(
          Math.min(127, steps("orientation", part, OnsemiDecoder.ORIENTATION_STEP, -128, 128)), 1);
    }
    return OnsemiDecoder.MOTION;
  }

  private UUID tag(OnsemiFrame.Tag frame) {
    Matcher firmware = FIRMWARE.matcher(frame.firmware());
    if (!firmware.matches()) {
      throw new IllegalArgumentException("write the firmware's version as 1.0.0");
    }
    BigDecimal voltage = frame.voltage();
    out.put(0, 1)
        .put(version(firmware, 1, 15) << 4 | version(firmware, 2, 15), 1)
        .put(version(firmware, 3, 0xFF), 1)
        .put(
            LittleEndian.within("the state", frame.state(), 0, 3) << 6
                | LittleEndian.within("the motion count", frame.motionCount(), 0, 7) << 3
                | LittleEndian.within("the button count", frame.buttonCount(), 0, 7),
            1)
        .put(temperature(frame.temperature()), 2)
        .put(pressure(frame.pressure()), 3)
        .put(
            voltage == null
                ? 0
                : steps("voltage", voltage.subtract(VOLTAGE_BASE), VOLTAGE_STEP, 1, 0xFF),
            1);
    return OnsemiDecoder.TAG;
  }

  private static int version(Matcher firmware, int part, int most) {
    return LittleEndian.within(
        "part " + part + " of the firmware's version",
        Integer.parseInt(firmware.group(part)),
        0,
        most);
  }

  private static int temperature(@Nullable BigDecimal value) {
    return value == null
        ? OnsemiDecoder.NO_TEMPERATURE
        : steps("temperature", value, HUNDREDTH, -0x7FFF, 0x7FFF);
  }

  private static int pressure(@Nullable BigDecimal value) {
    if (value == null) {
      return OnsemiDecoder.NO_PRESSURE;
    }
    int raw = steps("pressure", value, HUNDREDTH, 0, OnsemiDecoder.NO_PRESSURE - 1);
    if (raw == OnsemiDecoder.NO_PRESSURE_AS_PRINTED) {
      throw new IllegalArgumentException("the pressure 10485.75 Pa would read as not supported");
    }
    return raw;
  }

  private static int steps(String name, BigDecimal value, BigDecimal step, int least, int most) {
    double steps = value.divide(step, MathContext.DECIMAL64).doubleValue();
    long rounded = Math.round(steps);
    if (rounded < least || rounded > most) {
      throw new IllegalArgumentException("the " + name + " is outside the range of its field");
    }
    return (int) rounded;
  }
}
