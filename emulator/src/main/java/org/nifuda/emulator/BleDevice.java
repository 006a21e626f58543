package org.nifuda.emulator;

import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nifuda.emulator.internal.hci.Broadcaster;
import org.nifuda.emulator.internal.hci.Payloads;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/**
 * A ucode marker, a sensor, or any other device that advertises. It may be changed from any thread,
 * at any time: its next advertisement shows the change. A value that its kind does not send is kept
 * and has no effect.
 */
public final class BleDevice {
  /** What a device sends. */
  public enum Kind {
    /** A ucode as service data, with the battery flag and the interval. */
    MARKER,
    /** The same without those. */
    MARKER_BASIC,
    /** {@link #MARKER} in the old form: manufacturer data of the company 019A. */
    MARKER_OLD,
    /** {@link #MARKER_BASIC} in the old form, of the company 0105. */
    MARKER_OLD_BASIC,
    /** Temperature, humidity and battery, as service data of 2A6E, 2A6F and 180F. */
    THERMOMETER,
    /** onsemi's Environmental V3: temperature, humidity and pressure. */
    ONSEMI_V3,
    /** onsemi's Environmental V5: those and illuminance. */
    ONSEMI_V5,
    /** onsemi's Motion V1: acceleration, along z. */
    ONSEMI_MOTION,
    /** onsemi's Tag V0: temperature, pressure and voltage. */
    ONSEMI_TAG,
    /** Whatever {@link #withData} gave it; at first only flags, as a phone might. */
    OTHER;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What a sensor measures, each with the range that every frame can carry. */
  public enum Measure {
    /** In °C; 20 at first. */
    TEMPERATURE(20, -273.15, 327.67),
    /** In %; 50 at first. */
    HUMIDITY(50, 0, 100),
    /** In Pa; 101,325 at first. */
    PRESSURE(101_325, 20_000, 160_000),
    /** In lx; 300 at first. */
    ILLUMINANCE(300, 0, 65_534),
    /** In m/s²; 0 at first. */
    ACCELERATION(0, -78, 78),
    /** In V; 3.007 at first. */
    VOLTAGE(3.007, 1.018, 3.304),
    /** In %; 100 at first. */
    BATTERY(100, 0, 100);

    private final double usual;
    private final double least;
    private final double most;

    Measure(double usual, double least, double most) {
      this.usual = usual;
      this.least = least;
      this.most = most;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final int MOST_OCTETS = 1650;

  private final Kind kind;
  private final Map<Measure, Double> values = new ConcurrentHashMap<>();
  private volatile Octets address;
  private volatile Ucode ucode;
  private volatile Octets data = Octets.parse("02011A");
  private volatile Duration interval = Duration.ofMillis(160);
  private volatile int rssi = -60;
  private volatile boolean lowBattery;
  private volatile boolean inScanResponse;

  private BleDevice(Kind kind, long serial) {
    if (serial >>> 40 != 0) {
      throw new IllegalArgumentException(
          "a device's serial number has 40 bits, and " + serial + " has more");
    }
    this.kind = kind;
    address = Bytes.highFirst(0xC0L << 40 | serial, 6);
    ucode = new Ucode(0x0EFFFEC000000000L, serial);
  }

  /**
   * Returns a device that sends every 160 ms and is heard at -60 dBm. Serial number 1 has the
   * random address C0:00:00:00:00:01 and, if it is a marker, a sample ucode that ends in 1.
   */
  public static BleDevice of(Kind kind, long serial) {
    return new BleDevice(kind, serial);
  }

  /** Returns a {@link Kind#MARKER}. */
  public static BleDevice marker(long serial, Ucode ucode) {
    return of(Kind.MARKER, serial).withUcode(ucode);
  }

  /** Sets the address, as {@code C0:00:00:00:00:01}. */
  public BleDevice withAddress(String text) {
    Octets octets = Octets.parse(text);
    if (octets.length() != 6) {
      throw new IllegalArgumentException(
          "an address has 6 octets, and this has " + octets.length());
    }
    address = octets;
    return this;
  }

  /** Sets a marker's ucode. */
  public BleDevice withUcode(Ucode ucode) {
    this.ucode = ucode;
    return this;
  }

  /** Sets the time between advertisements. A marker states the nearest that it can. */
  public BleDevice withInterval(Duration interval) {
    if (interval.compareTo(Duration.ofMillis(10)) < 0
        || interval.compareTo(Duration.ofHours(1)) > 0) {
      throw new IllegalArgumentException("an interval is from 10ms to 1h");
    }
    this.interval = interval;
    return this;
  }

  /** Sets the strength at which it is heard, in dBm. */
  public BleDevice withRssi(int rssi) {
    if (rssi < -127 || rssi > 20) {
      throw new IllegalArgumentException("an RSSI is from -127 to 20, not " + rssi);
    }
    this.rssi = rssi;
    return this;
  }

  /** Sets a marker's battery flag. */
  public BleDevice withLowBattery(boolean low) {
    lowBattery = low;
    return this;
  }

  /** Sets what a sensor measures. */
  public BleDevice with(Measure measure, double value) {
    if (!(value >= measure.least && value <= measure.most)) {
      throw new IllegalArgumentException(
          "the "
              + measure
              + " is from "
              + measure.least
              + " to "
              + measure.most
              + ", not "
              + value);
    }
    values.put(measure, value);
    return this;
  }

  /** Sets the data of a {@link Kind#OTHER}. Over 31 octets, only an extended scan hears it. */
  public BleDevice withData(Octets data) {
    if (data.length() > MOST_OCTETS) {
      throw new IllegalArgumentException("advertising data has at most " + MOST_OCTETS + " octets");
    }
    this.data = data;
    return this;
  }

  /** Moves its data to the scan response, which only an active scan hears. */
  public BleDevice inScanResponse() {
    inScanResponse = true;
    return this;
  }

  /** Returns what it sends. */
  public Kind kind() {
    return kind;
  }

  /** Returns the address, as {@code C0:00:00:00:00:01}. */
  public String address() {
    return HexFormat.ofDelimiter(":").withUpperCase().formatHex(address.toByteArray());
  }

  /** Returns its advertising data as it is now. */
  public Octets data() {
    return kind == Kind.OTHER
        ? data
        : Payloads.of(
            kind,
            ucode,
            lowBattery,
            interval,
            measure -> values.getOrDefault(measure, measure.usual));
  }

  Broadcaster.State state() {
    return new Broadcaster.State(address, rssi, data(), inScanResponse);
  }

  Duration interval() {
    return interval;
  }
}
