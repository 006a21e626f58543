package org.nifuda.bleformat.internal;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdStructure.Appearance;
import org.nifuda.bleformat.AdStructure.ClassOfDevice;
import org.nifuda.bleformat.AdStructure.ConnectionInterval;
import org.nifuda.bleformat.AdStructure.Flags;
import org.nifuda.bleformat.AdStructure.LocalName;
import org.nifuda.bleformat.AdStructure.Malformed;
import org.nifuda.bleformat.AdStructure.ManufacturerData;
import org.nifuda.bleformat.AdStructure.OobFlags;
import org.nifuda.bleformat.AdStructure.PairingValue;
import org.nifuda.bleformat.AdStructure.ServiceData;
import org.nifuda.bleformat.AdStructure.ServiceUuids;
import org.nifuda.bleformat.AdStructure.Solicitation;
import org.nifuda.bleformat.AdStructure.TxPower;
import org.nifuda.bleformat.AdStructure.Unknown;
import org.nifuda.tagformat.Octets;

/**
 * Walks advertising data once. Each payload is copied once, and no text is made but for a fault.
 */
public final class AdDecoder {
  static final long INTERVAL_STEP_NANOS = 1_250_000;
  static final int LEAST_INTERVAL = 0x0006;
  static final int MOST_INTERVAL = 0x0C80;
  static final int NO_INTERVAL = 0xFFFF;

  // Nearly every advertisement has one octet of flags.
  private static final Flags[] FLAGS =
      IntStream.range(0, 256)
          .mapToObj(bits -> new Flags(Octets.of((byte) bits)))
          .toArray(Flags[]::new);

  private AdDecoder() {}

  /** Returns the structures, in an immutable list. */
  public static List<AdStructure> decode(Octets octets) {
    int end = octets.length();
    int count = 0;
    int at = 0;
    for (; at < end && octets.get(at) != 0; at += 1 + octets.get(at)) {
      count++;
    }
    boolean stray = !isPadding(octets, at);
    if (!stray && count >= 1 && count <= 3) {
      return few(octets, count);
    }
    AdStructure[] structures = new AdStructure[stray ? count + 1 : count];
    for (int i = 0, from = 0; i < count; i++, from += 1 + octets.get(from)) {
      structures[i] = structure(octets, from);
    }
    if (stray) {
      structures[count] =
          new Malformed(at, octets.slice(at, end), "a zero length ends the data, yet more follows");
    }
    return List.of(structures);
  }

  /** Most advertisements have up to three, and a list made so needs no array to be copied. */
  private static List<AdStructure> few(Octets octets, int count) {
    AdStructure first = structure(octets, 0);
    if (count == 1) {
      return List.of(first);
    }
    int at = 1 + octets.get(0);
    AdStructure second = structure(octets, at);
    return count == 2
        ? List.of(first, second)
        : List.of(first, second, structure(octets, at + 1 + octets.get(at)));
  }

  private static boolean isPadding(Octets octets, int from) {
    for (int at = from; at < octets.length(); at++) {
      if (octets.get(at) != 0) {
        return false;
      }
    }
    return true;
  }

  private static AdStructure structure(Octets in, int at) {
    int from = at + 2;
    int to = at + 1 + in.get(at);
    if (to > in.length()) {
      return cut(in, at);
    }
    int type = in.get(at + 1);
    return switch (type) {
      case 0x01 -> to - from == 1 ? FLAGS[in.get(from)] : new Flags(in.slice(from, to));
      case 0x02, 0x03, 0x14 -> uuids(in, at, to, 16);
      case 0x08, 0x09 -> new LocalName(type == 0x09, in.slice(from, to));
      case 0x16 -> serviceData(in, at, to, 16);
      case 0x21 -> serviceData(in, at, to, 128);
      case 0xFF ->
          to - from < 2
              ? bad(in, at, "manufacturer data is too short for a company identifier")
              : new ManufacturerData(LittleEndian.u16(in, from), in.slice(from + 2, to));
      default -> rarer(in, at, to);
    };
  }

  private static AdStructure rarer(Octets in, int at, int to) {
    int from = at + 2;
    int size = to - from;
    int type = in.get(at + 1);
    return switch (type) {
      case 0x04, 0x05, 0x1F -> uuids(in, at, to, 32);
      case 0x06, 0x07, 0x15 -> uuids(in, at, to, 128);
      case 0x0A -> size == 1 ? new TxPower((byte) in.get(from)) : notOf(in, at, "the TX power", 1);
      case 0x0D ->
          size == 3
              ? new ClassOfDevice((int) LittleEndian.read(in, from, 3))
              : notOf(in, at, "the class of device", 3);
      case 0x0E, 0x0F, 0x10 ->
          size == 16
              ? new PairingValue(type, in.slice(from, to))
              : notOf(in, at, "a pairing value", 16);
      case 0x11 -> size == 1 ? new OobFlags(in.get(from)) : notOf(in, at, "the OOB flags field", 1);
      case 0x12 -> size == 4 ? interval(in, at) : notOf(in, at, "the connection interval range", 4);
      case 0x19 ->
          size == 2
              ? new Appearance(LittleEndian.u16(in, from))
              : notOf(in, at, "the appearance", 2);
      case 0x20 -> serviceData(in, at, to, 32);
      default -> new Unknown(type, in.slice(from, to));
    };
  }

  private static AdStructure uuids(Octets in, int at, int to, int bits) {
    int from = at + 2;
    int width = bits / 8;
    if ((to - from) % width != 0) {
      return bad(in, at, "a list of " + bits + "-bit UUIDs ends within one");
    }
    UUID[] uuids = new UUID[(to - from) / width];
    for (int i = 0; i < uuids.length; i++) {
      uuids[i] = Uuids.read(in, from + i * width, bits);
    }
    int type = in.get(at + 1);
    return type <= 0x07
        ? new ServiceUuids(bits, type % 2 == 1, List.of(uuids))
        : new Solicitation(bits, List.of(uuids));
  }

  private static AdStructure serviceData(Octets in, int at, int to, int bits) {
    int data = at + 2 + bits / 8;
    return data > to
        ? bad(in, at, "service data is too short for its " + bits + "-bit UUID")
        : new ServiceData(bits, Uuids.read(in, at + 2, bits), in.slice(data, to));
  }

  private static AdStructure interval(Octets in, int at) {
    int least = LittleEndian.u16(in, at + 2);
    int most = LittleEndian.u16(in, at + 4);
    if (isReserved(least) || isReserved(most)) {
      return bad(in, at, "a connection interval is from 7.5 ms to 4 s");
    } else if (least != NO_INTERVAL && least > most) {
      return bad(in, at, "the least connection interval is above the greatest");
    }
    return new ConnectionInterval(duration(least), duration(most));
  }

  private static boolean isReserved(int steps) {
    return steps != NO_INTERVAL && (steps < LEAST_INTERVAL || steps > MOST_INTERVAL);
  }

  private static @Nullable Duration duration(int steps) {
    return steps == NO_INTERVAL ? null : Duration.ofNanos(steps * INTERVAL_STEP_NANOS);
  }

  private static Malformed cut(Octets in, int at) {
    return new Malformed(
        at,
        in.slice(at, in.length()),
        "the length is " + in.get(at) + ", but the data ends after " + (in.length() - at - 1));
  }

  private static Malformed notOf(Octets in, int at, String name, int size) {
    return bad(
        in,
        at,
        name + " has " + size + (size == 1 ? " octet" : " octets") + ", not " + (in.get(at) - 1));
  }

  private static Malformed bad(Octets in, int at, String reason) {
    return new Malformed(at, in.slice(at, at + 1 + in.get(at)), reason);
  }
}
