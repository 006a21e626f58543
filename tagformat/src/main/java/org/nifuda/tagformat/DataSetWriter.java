package org.nifuda.tagformat;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import org.nifuda.tagformat.internal.Oid;

/** Frames an object as a {@link DataSet}. */
final class DataSetWriter {
  /** The offset octet and the 255 pad octets that it can announce. */
  private static final int LARGEST_BLOCK = 256;

  private DataSetWriter() {}

  static Octets write(DataObject object, int start, int blockSize) {
    if (blockSize < 1 || blockSize > LARGEST_BLOCK) {
      throw new IllegalArgumentException(
          "a block has from 1 to " + LARGEST_BLOCK + " octets, not " + blockSize);
    }
    int oid = object.relativeOid();
    int oidBits = Math.min(oid, Precursor.OID_OCTET_FOLLOWS);
    Precursor bare = new Precursor(false, object.compaction(), oidBits);
    Octets body = Oid.base128(BigInteger.valueOf(object.octets().length())).concat(object.octets());
    int growth = Math.floorMod(-((long) start + bare.headerLength() + body.length()), blockSize);
    if (growth > 0 && bare.hasOidOctet()) {
      throw new IllegalArgumentException(
          "relative OID "
              + oid
              + " cannot be padded to a block's end, since readers disagree on the padding of an"
              + " OID of 15 or more; use one below 15");
    }

    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(new Precursor(growth > 0, object.compaction(), oidBits).octet());
    if (bare.hasOidOctet()) {
      out.write(oid - oidBits);
    }
    // The offset octet is itself one octet of the growth, and counts the rest.
    int pads = Math.max(0, growth - 1);
    if (growth > 0) {
      out.write(pads);
    }
    out.writeBytes(body.toByteArray());
    out.writeBytes(new byte[pads]);
    return Octets.of(out.toByteArray());
  }
}
