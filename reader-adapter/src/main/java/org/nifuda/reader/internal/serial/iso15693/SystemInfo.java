package org.nifuda.reader.internal.serial.iso15693;

import java.util.Optional;
import org.nifuda.tagformat.Octets;

/**
 * What a tag says of itself. A field that it lacks is {@link #ABSENT}.
 *
 * @param blocks the true number, though the tag sends one less; so too {@code blockSize}
 */
public record SystemInfo(Uid uid, int dsfid, int afi, int blocks, int blockSize, int icReference) {
  /** The value of a field that the tag lacks. */
  public static final int ABSENT = -1;

  /**
   * Reads the data of the air reply.
   *
   * <pre>
   * flags | UID | [01: DSFID] [02: AFI] [04: blocks-1 (1 or 2 octets), size-1] [08: IC reference]
   * </pre>
   */
  public static Optional<SystemInfo> ofAir(Octets data) {
    int flags = data.length() == 0 ? 0 : data.get(0) & 0x0F;
    boolean sized = (flags & 0x04) != 0;
    int extra = data.length() - (9 + Integer.bitCount(flags) + (sized ? 1 : 0));
    if (extra != 0 && !(extra == 1 && sized)) {
      return Optional.empty();
    }
    int at = 9;
    int dsfid = (flags & 0x01) != 0 ? data.get(at++) : ABSENT;
    int afi = (flags & 0x02) != 0 ? data.get(at++) : ABSENT;
    int blocks = sized ? 1 + data.get(at++) + (extra == 1 ? data.get(at++) << 8 : 0) : ABSENT;
    int size = sized ? 1 + (data.get(at++) & 0x1F) : ABSENT;
    int reference = (flags & 0x08) != 0 ? data.get(at) : ABSENT;
    return Optional.of(
        new SystemInfo(Uid.ofAir(data.slice(1, 9)), dsfid, afi, blocks, size, reference));
  }

  int get(Register register) {
    return register == Register.DSFID ? dsfid : afi;
  }
}
