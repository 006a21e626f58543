package org.nifuda.emulator.internal.iso15693;

import java.util.List;
import org.nifuda.tagformat.Octets;

/**
 * What a reader hears after a request or an EOF.
 *
 * @param frames the different responses, without their CRCs. Tags that say the same do not collide.
 * @param late whether they came only after programming, long after the usual 321 microseconds
 */
public record Reception(List<Octets> frames, boolean late) {
  public static final Reception SILENCE = new Reception(List.of(), false);

  public boolean isSilence() {
    return frames.isEmpty();
  }

  public boolean isCollision() {
    return frames.size() > 1;
  }

  /** Returns the one response. */
  public Octets frame() {
    return frames.get(0);
  }
}
