package org.nifuda.reader;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nifuda.reader.internal.ReaderDriver;

/**
 * An open reader. Calls block, and run one at a time; {@link #close} may come from any thread.
 * Interrupting the calling thread ends a call with a {@link ReaderException}.
 *
 * <p>Only Nifuda's drivers implement this interface, so a release may add methods to it.
 */
public interface TagReader extends AutoCloseable {
  /**
   * Connects to the reader at an address such as {@code llrp://host:5084?antennas=1,2&power=24}.
   *
   * @throws IllegalArgumentException if the address is bad, or asks for what the reader lacks
   */
  static TagReader open(String address) throws ReaderException {
    return open(address, event -> {});
  }

  /** Connects like {@link #open(String)}, and tells {@code listener} what happens from then on. */
  static TagReader open(String address, ReaderListener listener) throws ReaderException {
    return ReaderDriver.openAny(address, listener);
  }

  /** Returns the reader's address, without its options. */
  String address();

  /** Returns facts about the reader by name, in the order to show them. */
  Map<String, String> info() throws ReaderException;

  /** Returns the tags in the field now, each once, with what its user memory holds. */
  default List<Tag> inventory() throws ReaderException {
    return inventory(() -> false);
  }

  /**
   * Like {@link #inventory()}, which can take many seconds on a large field, but cuts the work
   * short once {@code hurry} turns true. A tag whose memory it had not reached is then unreadable.
   */
  List<Tag> inventory(BooleanSupplier hurry) throws ReaderException;

  /**
   * Like {@link #inventory(BooleanSupplier)}, but tags that have just answered may stay silent,
   * which leaves the air to weaker ones. A tag that is missing from the answer has not necessarily
   * left.
   */
  default List<Tag> sweep(BooleanSupplier hurry) throws ReaderException {
    return inventory(hurry);
  }

  /** Looks again and again until a second passes with no new tag, and returns each tag once. */
  default List<Tag> readAll() throws ReaderException {
    BulkRead read = new BulkRead(this);
    read.untilQuiet();
    return read.tags();
  }

  /**
   * Listens until {@code stop} turns true, and gives {@code listener} the reads as they come, on
   * the calling thread. A call with no reads says that the reader listened and heard nothing; there
   * is no call while that is in doubt.
   *
   * <p>What a tag holds is remembered by its serial number for the length of this call. It is read
   * when the tag comes, and again within 10 seconds. Other threads' calls wait for the end of this
   * one, and the listener must not look at or work on tags through this reader.
   */
  void watch(Consumer<List<TagRead>> listener, BooleanSupplier stop) throws ReaderException;

  /** Returns a handle on the memory of this one tag. */
  TagAccess access(Tag tag);

  /**
   * Lets work on tags' memory fail before any tag has come.
   *
   * @throws IllegalArgumentException if this reader only listens, as {@link #access} then does
   */
  default void requireAccess() {}

  /**
   * Waits until the reader can be used: reconnects a lost link, with pauses that grow, and waits
   * for the trigger if the address names one.
   *
   * @return false if {@code limit} passed first; an attempt to connect may overrun it
   */
  boolean awaitReady(Duration limit) throws ReaderException;

  /** Returns whether the link is up, as far as is known. */
  boolean isConnected();

  /** Returns the level of each input port, true for high. */
  Map<Integer, Boolean> inputs() throws ReaderException;

  /**
   * Sets an output port, counted from 1.
   *
   * @throws IllegalArgumentException if the reader has no such port
   */
  void setOutput(int port, boolean high) throws ReaderException;

  /** Removes from the reader all that was put on it, and disconnects. */
  @Override
  void close();
}
