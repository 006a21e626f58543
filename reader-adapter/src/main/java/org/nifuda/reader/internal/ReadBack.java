package org.nifuda.reader.internal;

import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.tagformat.Octets;

/** A {@link org.nifuda.reader.TagAccess} that can write and read back in one visit to the tag. */
public interface ReadBack {
  /**
   * Writes to user memory as {@code TagAccess.write} does, and fails only as that does.
   *
   * @return the first {@code length} octets of user memory, read from the tag after the write; or
   *     nothing, and the caller has yet to read them
   */
  Optional<Octets> writeAndRead(int offset, Octets data, int length)
      throws TagException, ReaderException;
}
