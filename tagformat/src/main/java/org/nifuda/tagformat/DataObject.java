package org.nifuda.tagformat;

import java.util.Objects;
import java.util.Optional;

/**
 * An object of ISO/IEC 15962: a value, and the last arc of the OID that says what it is.
 *
 * @param relativeOid the arc under the root OID, from 1 to 127
 * @param octets the value as compacted
 */
public record DataObject(int relativeOid, Compaction compaction, Octets octets) {
  /**
   * Takes octets that are already compacted, as they are.
   *
   * @throws IllegalArgumentException for a relative OID out of range
   */
  public DataObject {
    if (relativeOid < 1 || relativeOid > 127) {
      throw new IllegalArgumentException("a relative OID is from 1 to 127, not " + relativeOid);
    }
    Objects.requireNonNull(compaction, "compaction");
    Objects.requireNonNull(octets, "octets");
  }

  /**
   * Compacts text by the first scheme that takes it: integer, numeric, 5-bit, 6-bit, 7-bit, octet
   * string for ISO 8859-1, and UTF-8 for the rest. Pass the text itself, not its UTF-8 octets.
   *
   * @throws IllegalArgumentException for a relative OID out of range, or half a surrogate pair
   */
  public static DataObject ofText(int relativeOid, String text) {
    Compaction scheme = Compactor.schemeFor(text);
    return new DataObject(relativeOid, scheme, Compactor.compact(scheme, text));
  }

  /**
   * Returns an octet string.
   *
   * @throws IllegalArgumentException for a relative OID out of range
   */
  public static DataObject ofOctets(int relativeOid, Octets octets) {
    return new DataObject(relativeOid, Compaction.OCTET_STRING, octets);
  }

  /**
   * Returns the decompacted value, unless it is application-defined or breaks its scheme's rules.
   */
  public Optional<String> text() {
    return Optional.ofNullable(Decompactor.text(compaction, octets));
  }

  /** Returns the No-Directory data set, with no padding. */
  Octets toDataSet() {
    return toDataSet(0, 1);
  }

  /**
   * Returns the data set, padded to end with a block so that it can be locked on its own.
   *
   * @param start where the data set will lie, in octets from the start of any block before it
   * @param blockSize from 1 to 256 octets
   * @throws IllegalArgumentException if it needs padding and its relative OID is 15 or more, since
   *     readers disagree on that layout
   */
  Octets toDataSet(int start, int blockSize) {
    return DataSetWriter.write(this, start, blockSize);
  }

  /** Leaves the value out, which may be personal data. */
  @Override
  public String toString() {
    return "DataObject[" + relativeOid + ", " + compaction + ", length " + octets.length() + "]";
  }
}
