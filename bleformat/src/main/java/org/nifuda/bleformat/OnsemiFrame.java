package org.nifuda.bleformat;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.internal.OnsemiEncoder;

/**
 * A sensor frame of onsemi's manual UM70019/D. Temperatures are in °C, relative humidity in %,
 * pressure in Pa, illuminance in lx and voltage in V. A value that the device does not support is
 * null.
 */
public sealed interface OnsemiFrame extends Beacon {
  /**
   * Returns the frame as service data, each value rounded to its field's step.
   *
   * @throws IllegalArgumentException naming a value that its field cannot hold
   */
  default AdStructure.ServiceData toServiceData() {
    return OnsemiEncoder.encode(this);
  }

  /**
   * Environmental Service Data V3, which has no way to leave a value out.
   *
   * @param version 0 by the manual's text, and 3 in its example
   * @param tiltX in degrees, as is {@code tiltY}
   */
  record EnvironmentalV3(
      BigDecimal temperature,
      BigDecimal humidity,
      BigDecimal pressure,
      int version,
      int tiltX,
      int tiltY)
      implements OnsemiFrame {}

  /** Environmental Service Data V5. */
  record EnvironmentalV5(
      @Nullable BigDecimal temperature,
      @Nullable BigDecimal humidity,
      @Nullable BigDecimal pressure,
      @Nullable Integer illuminance)
      implements OnsemiFrame {}

  /**
   * Motion Service Data V1.
   *
   * @param index counts the samples; frames with the same index hold the same sample
   * @param sampleRate in Hz
   * @param range in g: 2, 4 or 8
   * @param acceleration linear, along x, y and z, in m/s², with g taken as 9.81
   * @param orientation the quaternion x, y, z, w, whose length need not be 1
   */
  record Motion(
      int index,
      int sampleRate,
      int range,
      List<BigDecimal> acceleration,
      List<BigDecimal> orientation)
      implements OnsemiFrame {
    /** Copies the lists. */
    public Motion {
      acceleration = List.copyOf(acceleration);
      orientation = List.copyOf(orientation);
      if (acceleration.size() != 3 || orientation.size() != 4) {
        throw new IllegalArgumentException("an acceleration has 3 parts, and an orientation 4");
      }
    }
  }

  /**
   * Tag Service Data V0.
   *
   * @param firmware such as {@code 1.0.0}
   * @param state 0 when idle, and 1 for a while after a trigger
   * @param motionCount counts the triggers by motion, from 0 to 7 and round again
   * @param buttonCount the same for the button
   */
  record Tag(
      String firmware,
      int state,
      int motionCount,
      int buttonCount,
      @Nullable BigDecimal temperature,
      @Nullable BigDecimal pressure,
      @Nullable BigDecimal voltage)
      implements OnsemiFrame {}
}
