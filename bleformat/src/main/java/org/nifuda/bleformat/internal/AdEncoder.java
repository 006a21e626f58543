package org.nifuda.bleformat.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.tagformat.Octets;

/** Writes AD structures. */
public final class AdEncoder {
  private AdEncoder() {}

  /** Returns a structure from its length octet on. A malformed one is given back as it came. */
  public static Octets encode(AdStructure structure) {
    if (structure instanceof AdStructure.Malformed malformed) {
      return malformed.octets();
    }
    Octets data = data(structure);
    LittleEndian.within("the number of octets in an AD structure", data.length(), 0, 254);
    return new LittleEndian()
        .put(data.length() + 1L, 1)
        .put(structure.type(), 1)
        .put(data)
        .octets();
  }

  private static Octets data(AdStructure structure) {
    LittleEndian out = new LittleEndian();
    if (structure instanceof AdStructure.Flags flags) {
      out.put(flags.octets());
    } else if (structure instanceof AdStructure.ServiceUuids list) {
      list.uuids().forEach(uuid -> Uuids.write(out, uuid, list.bits()));
    } else if (structure instanceof AdStructure.Solicitation list) {
      list.uuids().forEach(uuid -> Uuids.write(out, uuid, list.bits()));
    } else if (structure instanceof AdStructure.LocalName name) {
      out.put(name.octets());
    } else if (structure instanceof AdStructure.TxPower power) {
      out.put(power.dbm(), 1);
    } else if (structure instanceof AdStructure.ClassOfDevice device) {
      out.put(device.bits(), 3);
    } else if (structure instanceof AdStructure.PairingValue pairing) {
      out.put(pairing.value());
    } else if (structure instanceof AdStructure.OobFlags flags) {
      out.put(flags.bits(), 1);
    } else if (structure instanceof AdStructure.ConnectionInterval range) {
      if (range.min() != null && steps(range.min()) > steps(range.max())) {
        throw new IllegalArgumentException("the least connection interval is above the greatest");
      }
      out.put(steps(range.min()), 2).put(steps(range.max()), 2);
    } else if (structure instanceof AdStructure.ServiceData service) {
      Uuids.write(out, service.uuid(), service.bits()).put(service.data());
    } else if (structure instanceof AdStructure.Appearance appearance) {
      out.put(appearance.value(), 2);
    } else if (structure instanceof AdStructure.ManufacturerData maker) {
      out.put(maker.company(), 2).put(maker.data());
    } else {
      out.put(((AdStructure.Unknown) structure).data());
    }
    return out.octets();
  }

  private static long steps(@Nullable Duration interval) {
    if (interval == null) {
      return AdDecoder.NO_INTERVAL;
    }
    long nanos = TimeUnit.NANOSECONDS.convert(interval);
    long steps = nanos / AdDecoder.INTERVAL_STEP_NANOS;
    if (nanos % AdDecoder.INTERVAL_STEP_NANOS != 0
        || steps < AdDecoder.LEAST_INTERVAL
        || steps > AdDecoder.MOST_INTERVAL) {
      throw new IllegalArgumentException(
          "a connection interval is a multiple of 1.25 ms, from 7.5 ms to 4 s");
    }
    return steps;
  }
}
