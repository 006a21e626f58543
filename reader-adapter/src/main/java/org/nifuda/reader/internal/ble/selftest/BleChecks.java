package org.nifuda.reader.internal.ble.selftest;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.BleReader;
import org.nifuda.reader.internal.ble.hci.HciScanner;
import org.nifuda.reader.internal.selftest.Bench;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Skip;
import org.nifuda.tagformat.Ucode;

/** What is assumed of a Bluetooth source and of what it hears. One listening serves all checks. */
public final class BleChecks {
  private static final Duration LONGEST_INTERVAL = Duration.ofMillis(10_240);
  private static final Duration SLACK = Duration.ofSeconds(1);
  private static final int MOST_MARKERS = 1000;

  private final Map<Ucode, Marker> markers = new LinkedHashMap<>();
  private boolean listened;
  private long end;
  private long sound;
  private @Nullable String example;
  private @Nullable String fault;

  /** How a marker was heard. Times are in nanoseconds. */
  private record Marker(long allowedGap, long last, long longestGap, int count) {
    Marker at(long now) {
      return new Marker(allowedGap, now, Math.max(longestGap, now - last), count + 1);
    }
  }

  private BleChecks() {}

  /** Returns the checks that apply to a source. */
  public static List<Check> of(ReaderAddress address) {
    if (address.options().containsKey("subscribe")) {
      throw new IllegalArgumentException("a selftest only listens; leave out the option subscribe");
    }
    BleChecks run = new BleChecks();
    List<Check> checks = new ArrayList<>();
    if (address.scheme().startsWith("hci")) {
      checks.add(new Check("scan-refusal", Check.Needs.READER, BleChecks::scanRefusal));
    }
    checks.add(new Check("beacon-layout", Check.Needs.READER, run::layout));
    if (!address.scheme().equals("capture")) {
      checks.add(new Check("repeats", Check.Needs.READER, run::repeats));
    }
    return checks;
  }

  private static Finding scanRefusal(Bench bench) throws ReaderException {
    return ((HciScanner) ((BleReader) bench.reader()).scanner()).refusesWhileScanning()
        ? Finding.confirmed("it refuses new scan parameters while it scans")
        : Finding.refuted("it does not refuse scan parameters, so a restart would go unnoticed");
  }

  private Finding layout(Bench bench) throws Skip, ReaderException {
    listen(bench);
    if (fault != null) {
      return Finding.refuted(fault);
    } else if (sound == 0) {
      throw new Skip("no marker or onsemi sensor was heard");
    }
    return Finding.confirmed(
        "every frame of " + sound + " fits" + (example == null ? "" : "; " + example));
  }

  /** One steady marker is enough, since others may be passing by. */
  private Finding repeats(Bench bench) throws Skip, ReaderException {
    listen(bench);
    Finding refuted = null;
    for (Map.Entry<Ucode, Marker> entry : markers.entrySet()) {
      Marker marker = entry.getValue();
      long gap = marker.at(end).longestGap;
      String detail =
          "%s: count %d, longest silence %s"
              .formatted(entry.getKey(), marker.count, Durations.format(Duration.ofNanos(gap)));
      if (gap > marker.allowedGap) {
        refuted = Finding.refuted(detail);
      } else if (marker.count > 1) {
        return Finding.confirmed(detail);
      }
    }
    if (refuted == null) {
      throw new Skip(markers.isEmpty() ? "no marker was heard" : "it takes a longer --for");
    }
    return refuted;
  }

  private void listen(Bench bench) throws ReaderException {
    if (!listened) {
      listened = true;
      Deadline deadline = Deadline.after(bench.plan().listen());
      ((BleReader) bench.reader())
          .scan(this::hear, () -> deadline.hasPassed() || bench.isStopping());
      end = System.nanoTime();
    }
  }

  private void hear(Advertisement heard) {
    // A marker may send two forms in one packet, which is no repeat.
    Map<Ucode, UcodeMarker> inPacket = new LinkedHashMap<>();
    for (Beacon beacon : heard.data().beacons()) {
      if (beacon instanceof Beacon.Malformed malformed) {
        fault = heard.address() + ": " + malformed.reason();
        continue;
      }
      sound++;
      if (beacon instanceof UcodeMarker marker) {
        inPacket.put(marker.ucode(), marker);
        example = Objects.requireNonNullElse(example, heard.address() + " sends " + marker.ucode());
      }
    }
    inPacket.values().forEach(this::count);
  }

  private void count(UcodeMarker marker) {
    long now = System.nanoTime();
    Marker known = markers.get(marker.ucode());
    if (known != null) {
      markers.put(marker.ucode(), known.at(now));
    } else if (markers.size() < MOST_MARKERS) {
      UcodeMarker.Status status = marker.status();
      Duration interval = status == null ? LONGEST_INTERVAL : status.interval();
      markers.put(
          marker.ucode(), new Marker(interval.multipliedBy(2).plus(SLACK).toNanos(), now, 0, 1));
    }
  }
}
