package org.nifuda.reader.internal.ble;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nifuda.reader.ReaderException;

/** One opening of a source. One thread listens; {@link #isUp} and {@link #close} are for any. */
public interface Scanner extends AutoCloseable {
  /** Opens a source, as often as it is asked to. */
  @FunctionalInterface
  interface Opener {
    /** Returns the source, scanning. */
    Scanner open(Notices notices) throws ReaderException;
  }

  /** Returns what has been heard, having waited up to {@code patience} if that was nothing. */
  List<Advertisement> poll(Duration patience) throws ReaderException;

  /** Finds out whether the source is scanning now. One that should be and is not loses its link. */
  boolean confirmScanning() throws ReaderException;

  /** Forgets what was heard while nobody listened. */
  void discardBacklog();

  /** Returns whether more is certain to come without a wait, as from a file. */
  default boolean hasMore() {
    return false;
  }

  /** Returns whether nothing more will ever come. */
  default boolean hasEnded() {
    return false;
  }

  /** Returns what cut the source short, if it ended so. */
  default Optional<String> fault() {
    return Optional.empty();
  }

  /** Returns facts about the source by name, in the order to show them. */
  Map<String, String> facts();

  /** Returns whether the link is neither broken nor closed. */
  boolean isUp();

  /** Throws what ended the link, if anything has. */
  void requireUp() throws ReaderException;

  @Override
  void close();
}
