package org.nifuda.bleformat;

import java.util.Optional;
import org.nifuda.bleformat.internal.MarkerCodec;
import org.nifuda.bleformat.internal.OnsemiDecoder;

/** What a structure of service or manufacturer data means. A release may add kinds. */
public sealed interface Beacon permits UcodeMarker, OnsemiFrame, Beacon.Malformed {
  /** Returns what a structure holds, or nothing if it is in no format that is known here. */
  static Optional<Beacon> in(AdStructure structure) {
    if (structure instanceof AdStructure.ServiceData service) {
      return Optional.ofNullable(
          service.uuid().equals(MarkerCodec.SERVICE)
              ? MarkerCodec.ofService(service.data())
              : OnsemiDecoder.decode(service.uuid(), service.data()));
    }
    return structure instanceof AdStructure.ManufacturerData maker
        ? Optional.ofNullable(MarkerCodec.ofManufacturer(maker.company(), maker.data()))
        : Optional.empty();
  }

  /** Data that claims a known format and breaks it. The reason names the format and the field. */
  record Malformed(String reason) implements Beacon {}
}
