package org.nifuda.bleformat.internal;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.bleformat.UcodeMarker.Form;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/**
 * The ucode marker's payload, after the UUID or the company.
 *
 * <pre>
 * version | ucode, 16 octets, low first | status | send power | in version 3: counter, 3 reserved
 * status: 2 bits reserved | low battery | 1 | 4 bits n, for an interval of 10 * 2^n ms
 * </pre>
 */
public final class MarkerCodec {
  /** The TRON Forum's service. */
  public static final UUID SERVICE = Uuids.of(0xFE8C);

  private static final UUID GENERIC_ACCESS = Uuids.of(0x1800);
  private static final int VERSION = 4;
  private static final int BASIC = 17;
  private static final int EXTENDED = 19;
  private static final int VERSION_3 = 23;
  private static final int LOW_BATTERY = 0x20;
  private static final List<Duration> INTERVALS =
      IntStream.rangeClosed(0, 10).mapToObj(n -> Duration.ofMillis(10L << n)).toList();

  private MarkerCodec() {}

  /** Reads the service data of {@link #SERVICE}. */
  public static Beacon ofService(Octets data) {
    if (data.length() > 0 && data.get(0) != VERSION) {
      return new Beacon.Malformed(
          "a ucode marker of version " + data.get(0) + "; only version 4 is defined");
    }
    return data.length() == BASIC || data.length() == EXTENDED
        ? marker(Form.SERVICE_DATA, data)
        : wrongLength(data);
  }

  /** Reads manufacturer data. Null means that it is no marker's. */
  public static @Nullable Beacon ofManufacturer(int company, Octets data) {
    int length = data.length();
    // The form was given up in version 4, so a higher number is another product of the company.
    if ((company != 0x019A && company != 0x0105) || length == 0 || data.get(0) > VERSION) {
      return null;
    } else if (length == BASIC || (length >= EXTENDED && length <= VERSION_3)) {
      return marker(company == 0x019A ? Form.COMPANY_019A : Form.COMPANY_0105, data);
    }
    return data.get(0) >= 3 ? wrongLength(data) : null;
  }

  private static UcodeMarker marker(Form form, Octets data) {
    Ucode ucode = new Ucode(LittleEndian.read(data, 9, 8), LittleEndian.read(data, 1, 8));
    if (data.length() == BASIC) {
      return new UcodeMarker(ucode, form, null);
    }
    int status = data.get(17);
    Duration interval = INTERVALS.get(Math.min(status & 0x0F, INTERVALS.size() - 1));
    return new UcodeMarker(
        ucode,
        form,
        new UcodeMarker.Status((status & LOW_BATTERY) != 0, interval, (byte) data.get(18)));
  }

  private static Beacon wrongLength(Octets data) {
    int length = data.length();
    String field = length == 0 ? "version" : length < BASIC ? "ucode" : "send power";
    return new Beacon.Malformed(
        "a ucode marker has 17 or 19 octets, and this has "
            + length
            + (length < EXTENDED ? ": its " + field + " is cut" : ""));
  }

  /** Returns the structures of a marker's advertising data. */
  public static List<AdStructure> encode(UcodeMarker marker) {
    LittleEndian out = new LittleEndian().put(VERSION, 1);
    out.put(marker.ucode().low(), 8).put(marker.ucode().high(), 8);
    UcodeMarker.Status status = marker.status();
    if (status != null) {
      out.put((status.lowBattery() ? LOW_BATTERY : 0) | 0x10 | exponent(status.interval()), 1);
      out.put(status.sendPower(), 1);
    }
    if (marker.form() == Form.SERVICE_DATA) {
      return List.of(
          new AdStructure.ServiceUuids(16, true, List.of(SERVICE)),
          new AdStructure.ServiceData(SERVICE, out.octets()));
    }
    return List.of(
        new AdStructure.Flags(Octets.of((byte) 0x04)),
        new AdStructure.ServiceUuids(16, true, List.of(GENERIC_ACCESS)),
        new AdStructure.ManufacturerData(
            marker.form() == Form.COMPANY_019A ? 0x019A : 0x0105, out.octets()));
  }

  /**
   * Rounds to 10 ms, and then to the nearest step. A tie goes up, so that nobody gives up early.
   */
  private static int exponent(Duration interval) {
    long tens = (Math.min(TimeUnit.MILLISECONDS.convert(interval), 20_000) + 5) / 10;
    int n = 0;
    while (n < INTERVALS.size() - 1 && 2 * tens >= 3L << n) {
      n++;
    }
    return n;
  }
}
