package org.nifuda.bleformat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.tagformat.Octets;

/**
 * One structure of advertising data: a length, an AD type, and that type's data. A release may add
 * kinds, for types that are now {@link Unknown}.
 */
public sealed interface AdStructure {
  /** Returns the AD type. */
  int type();

  /** Type 01. It may have any number of octets. */
  record Flags(Octets octets) implements AdStructure {
    /** Returns the first octet, which holds every flag defined: bit 2 is "no BR/EDR". */
    public int bits() {
      return octets.length() == 0 ? 0 : octets.get(0);
    }

    @Override
    public int type() {
      return 0x01;
    }
  }

  /**
   * Types 02 to 07: services that the device has.
   *
   * @param bits the width that each UUID is sent in: 16, 32 or 128
   */
  record ServiceUuids(int bits, boolean complete, List<UUID> uuids) implements AdStructure {
    /** Checks that the UUIDs fit. */
    public ServiceUuids {
      uuids = List.copyOf(uuids);
      Uuids.requireFit(bits, uuids);
    }

    @Override
    public int type() {
      return (bits == 16 ? 0x02 : bits == 32 ? 0x04 : 0x06) + (complete ? 1 : 0);
    }
  }

  /** Types 08 and 09. The octets are kept, since a shortened name can end within a character. */
  record LocalName(boolean complete, Octets octets) implements AdStructure {
    /** Creates one from text. */
    public LocalName(boolean complete, String name) {
      this(complete, Octets.of(name.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the name, with U+FFFD for what is not UTF-8. */
    public String name() {
      return new String(octets.toByteArray(), StandardCharsets.UTF_8);
    }

    @Override
    public int type() {
      return complete ? 0x09 : 0x08;
    }
  }

  /** Type 0A: the power that the packet was sent with. */
  record TxPower(int dbm) implements AdStructure {
    /** Checks the range. */
    public TxPower {
      LittleEndian.within("the TX power", dbm, -128, 127);
    }

    @Override
    public int type() {
      return 0x0A;
    }
  }

  /** Type 0D. */
  record ClassOfDevice(int bits) implements AdStructure {
    /** Checks the range. */
    public ClassOfDevice {
      LittleEndian.within("the class of device", bits, 0, 0xFF_FFFF);
    }

    @Override
    public int type() {
      return 0x0D;
    }
  }

  /** Type 0E, Hash C; 0F, Randomizer R; or 10, the Security Manager's TK. Each has 16 octets. */
  record PairingValue(int type, Octets value) implements AdStructure {
    /** Checks the type and the length. */
    public PairingValue {
      LittleEndian.within("the type of a pairing value", type, 0x0E, 0x10);
      if (value.length() != 16) {
        throw new IllegalArgumentException("a pairing value has 16 octets, not " + value.length());
      }
    }
  }

  /** Type 11: the Security Manager's out-of-band flags. */
  record OobFlags(int bits) implements AdStructure {
    /** Checks the range. */
    public OobFlags {
      LittleEndian.within("the octet of OOB flags", bits, 0, 0xFF);
    }

    @Override
    public int type() {
      return 0x11;
    }
  }

  /** Type 12: the intervals that a peripheral prefers, in steps of 1.25 ms. Null is no limit. */
  record ConnectionInterval(@Nullable Duration min, @Nullable Duration max) implements AdStructure {
    @Override
    public int type() {
      return 0x12;
    }
  }

  /** Types 14, 1F and 15: services that the device is looking for. */
  record Solicitation(int bits, List<UUID> uuids) implements AdStructure {
    /** Checks that the UUIDs fit. */
    public Solicitation {
      uuids = List.copyOf(uuids);
      Uuids.requireFit(bits, uuids);
    }

    @Override
    public int type() {
      return bits == 16 ? 0x14 : bits == 32 ? 0x1F : 0x15;
    }
  }

  /** Types 16, 20 and 21. */
  record ServiceData(int bits, UUID uuid, Octets data) implements AdStructure {
    /** Checks that the UUID fits. */
    public ServiceData {
      Uuids.requireFit(bits, List.of(uuid));
    }

    /** Creates one with the shortest form of its UUID. */
    public ServiceData(UUID uuid, Octets data) {
      this(Uuids.bits(uuid), uuid, data);
    }

    @Override
    public int type() {
      return bits == 16 ? 0x16 : bits == 32 ? 0x20 : 0x21;
    }
  }

  /** Type 19: what kind of thing the device is. */
  record Appearance(int value) implements AdStructure {
    /** Checks the range. */
    public Appearance {
      LittleEndian.within("the appearance", value, 0, 0xFFFF);
    }

    @Override
    public int type() {
      return 0x19;
    }
  }

  /** Type FF. */
  record ManufacturerData(int company, Octets data) implements AdStructure {
    /** Checks the range. */
    public ManufacturerData {
      LittleEndian.within("a company identifier", company, 0, 0xFFFF);
    }

    @Override
    public int type() {
      return 0xFF;
    }
  }

  /** Any other type. */
  record Unknown(int type, Octets data) implements AdStructure {
    /** Checks the range. */
    public Unknown {
      LittleEndian.within("an AD type", type, 0, 0xFF);
    }
  }

  /**
   * A structure that breaks its type's rules or runs past the end; or data after a zero length.
   *
   * @param offset where it starts, counted from 0
   * @param octets all of it, from its length octet
   */
  record Malformed(int offset, Octets octets, String reason) implements AdStructure {
    /** Returns the type that it claims, or 0. */
    @Override
    public int type() {
      return octets.length() < 2 || octets.get(0) == 0 ? 0 : octets.get(1);
    }

    /** Returns the place and the reason in a line. */
    public String detail() {
      return "octet " + offset + ": " + reason;
    }
  }
}
