package org.nifuda.tagformat;

/**
 * What a run of octets in a data area is for.
 *
 * @param offset where the run starts, counted from the start of the area
 * @param octets at least one
 * @param meaning a line for a person, with control characters escaped; its words may change
 */
public record Label(int offset, Octets octets, String meaning) {
  /** Leaves out the octets and their meaning, which may be personal data. */
  @Override
  public String toString() {
    return "Label[offset " + offset + ", length " + octets.length() + "]";
  }
}
