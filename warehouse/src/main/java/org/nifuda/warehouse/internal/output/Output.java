package org.nifuda.warehouse.internal.output;

import java.io.IOException;
import java.util.List;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;

/** A way to one receiver. One thread uses it, and an interrupt ends any call. */
public interface Output extends AutoCloseable {
  /** Returns whether the receiver has any use for such an event. */
  default boolean takes(Event event) {
    return true;
  }

  /** Returns the most events for one {@link #send}. */
  int batchSize();

  /**
   * Returns once the receiver has safely taken every one of the events, in order. It connects if it
   * must, and gives up within a minute or so.
   *
   * @throws Refused if the receiver will never take one or more of them
   * @throws IOException if a later try may work; its message is shown, and holds no secret
   */
  void send(List<Entry> entries) throws IOException, InterruptedException;

  /** Called about once a second while there is nothing to send, for one that keeps a link. */
  default void idle() throws IOException, InterruptedException {}

  /** Called whenever it has had all events up to {@code sequence}, and few or none wait. */
  default void caughtUp(long sequence, Stock stock) throws IOException, InterruptedException {}

  @Override
  void close();
}
