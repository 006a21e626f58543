package org.nifuda.bleformat;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.bleformat.internal.MarkerCodec;
import org.nifuda.tagformat.Ucode;

/**
 * What a Bluetooth LE ucode marker sends.
 *
 * @param status null in the basic forms
 */
public record UcodeMarker(Ucode ucode, Form form, @Nullable Status status) implements Beacon {
  /** The structure that carries the ucode. */
  public enum Form {
    /** Service data of the UUID FE8C: the present form. */
    SERVICE_DATA,
    /** Manufacturer data of the company 019A, as markers sent before 2015. */
    COMPANY_019A,
    /** The same, of the company 0105. */
    COMPANY_0105
  }

  /**
   * What the extended forms add.
   *
   * @param lowBattery false also where the marker does not watch its battery
   * @param interval about how often it sends. It is sent as the nearest of 10, 20, 40 … 10,240 ms
   * @param sendPower in dBm
   */
  public record Status(boolean lowBattery, Duration interval, int sendPower) {
    /** Checks the ranges. */
    public Status {
      LittleEndian.within("the send power", sendPower, -128, 127);
      if (interval.isNegative()) {
        throw new IllegalArgumentException("an interval cannot be negative");
      }
    }
  }

  /** Returns the whole of the marker's advertising data, in version 4. */
  public AdvertisingData toAdvertisingData() {
    return new AdvertisingData(MarkerCodec.encode(this));
  }
}
