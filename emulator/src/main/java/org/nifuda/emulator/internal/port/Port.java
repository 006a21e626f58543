package org.nifuda.emulator.internal.port;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.nifuda.tagformat.Octets;

/** Where a client meets the reader's line. It is used, and calls back, on the emulator's thread. */
public interface Port {
  /** Lets clients in, at the same address each time. {@code baud} is for those who set none. */
  void open(int baud, Consumer<Octets> receiver) throws IOException;

  /** Opens, in a task that can throw no checked exception. */
  default void openUnchecked(int baud, Consumer<Octets> receiver) {
    try {
      open(baud, receiver);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Sends to the client. With no client, or one that has long stopped reading, it is lost. */
  void write(Octets octets);

  /** Returns the line speed that the client has set, if this port has one. */
  OptionalInt clientBaud();

  /** Returns whether a UART at this speed understands the client. Two may be 3% apart. */
  default boolean hears(int baud) {
    return Math.abs(clientBaud().orElse(baud) - baud) <= baud * 0.03;
  }

  /** Throws the client out, and lets no other in. */
  void shut();

  /** Gives up the address of a port that is shut. */
  void release();

  /** Returns the address after its scheme, once the port has been open. */
  String address();
}
