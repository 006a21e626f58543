package org.nifuda.emulator.internal.port;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.nifuda.tagformat.Octets;

/** Where a client meets the reader's line. It is used, and calls back, on the emulator's thread. */
public interface Port {
  /** Lets clients in, at the same address each time. {@code baud} is for those who set none. */
  void open(int baud, Consumer<Octets> receiver) throws IOException;

  /** Sends to the client. With no client, or one that has long stopped reading, it is lost. */
  void write(Octets octets);

  /** Returns the line speed that the client has set, if this port has one. */
  OptionalInt clientBaud();

  /** Throws the client out, and lets no other in. */
  void shut();

  /** Gives up the address of a port that is shut. */
  void release();

  /** Returns the address after its scheme, once the port has been open. */
  String address();
}
