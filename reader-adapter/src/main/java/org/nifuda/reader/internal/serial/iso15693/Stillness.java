package org.nifuda.reader.internal.serial.iso15693;

import java.time.Duration;
import java.util.Set;
import org.nifuda.reader.internal.Deadline;

/**
 * Decides when a look is to be thorough. That costs a request a tag, so it waits until the field
 * has stopped changing, or until writing has begun, after which a job may end.
 */
final class Stillness {
  private static final Duration REST = Duration.ofSeconds(2);

  private int sameLooks;
  private boolean written;
  private Deadline next = Deadline.after(Duration.ZERO);

  boolean isDue() {
    return (written || sameLooks > 0) && next.hasPassed();
  }

  void wrote() {
    written = true;
  }

  void looked(Set<Uid> before, Set<Uid> now, boolean thorough) {
    boolean same = before.equals(now);
    sameLooks = same && !now.isEmpty() ? sameLooks + 1 : 0;
    written = false;
    if (thorough || !same) {
      next = Deadline.after(thorough && same ? REST : Duration.ZERO);
    }
  }
}
