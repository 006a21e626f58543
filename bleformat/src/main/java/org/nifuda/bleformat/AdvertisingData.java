package org.nifuda.bleformat;

import java.util.List;
import java.util.stream.Stream;
import org.nifuda.bleformat.internal.AdDecoder;
import org.nifuda.bleformat.internal.AdEncoder;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.tagformat.Octets;

/**
 * The data of one advertisement, or of one scan response. Decode the two apart: the padding of the
 * first would hide the second.
 */
public record AdvertisingData(List<AdStructure> structures) {
  /** Copies the list. */
  public AdvertisingData {
    structures = List.copyOf(structures);
  }

  /** Decodes any octets. A bad structure is {@link AdStructure.Malformed}, and spoils no other. */
  public static AdvertisingData decode(Octets octets) {
    return new AdvertisingData(AdDecoder.decode(octets));
  }

  /**
   * Returns the octets, with no padding. A legacy packet takes at most 31.
   *
   * @throws IllegalArgumentException if a structure cannot be sent
   */
  public Octets encode() {
    LittleEndian out = new LittleEndian();
    structures.forEach(structure -> out.put(AdEncoder.encode(structure)));
    return out.octets();
  }

  /** Returns the ucode markers and sensor frames among the structures, in their order. */
  public List<Beacon> beacons() {
    List<Beacon> found = List.of();
    for (int i = 0; i < structures.size(); i++) {
      Beacon beacon = Beacon.in(structures.get(i)).orElse(null);
      if (beacon != null) {
        // Nearly always there is none, or one.
        found =
            found.isEmpty()
                ? List.of(beacon)
                : Stream.concat(found.stream(), Stream.of(beacon)).toList();
      }
    }
    return found;
  }
}
