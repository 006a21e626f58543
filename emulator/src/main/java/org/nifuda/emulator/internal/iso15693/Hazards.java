package org.nifuda.emulator.internal.iso15693;

import java.time.Duration;
import java.util.Optional;
import org.nifuda.tagformat.Octets;

/** What goes wrong in the air. Each question is one occasion for a fault to strike. */
public interface Hazards {
  /** A tag's going, before or after it has stored what it was sent. */
  record Departure(boolean stored, Optional<Duration> returnsAfter) {}

  boolean missesInventory();

  boolean missesCommand();

  boolean losesAnswer();

  /** Returns what a write really stores. */
  Octets stored(Octets old, Octets wanted);

  Optional<Departure> departure();
}
