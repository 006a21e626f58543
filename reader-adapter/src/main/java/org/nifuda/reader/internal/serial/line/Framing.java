package org.nifuda.reader.internal.serial.line;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/** Finds one reply in what has come since a request was sent. */
@FunctionalInterface
public interface Framing<T> {
  /**
   * Looks at all that has come so far.
   *
   * @param quiet whether the line has since been silent, so that it is time to search among garbage
   */
  Scan<T> scan(Octets received, boolean quiet);

  /**
   * What a look found.
   *
   * @param spoilt whether there is no use in waiting for more
   */
  record Scan<T>(@Nullable T reply, boolean spoilt) {
    /** The reply is there. */
    public static <T> Scan<T> whole(T reply) {
      return new Scan<>(reply, false);
    }

    /** The reply may yet come. */
    public static <T> Scan<T> more() {
      return new Scan<>(null, false);
    }

    /** This is no reply; but while octets are still coming, one may follow it. */
    public static <T> Scan<T> garbage(boolean quiet) {
      return new Scan<>(null, quiet);
    }
  }
}
