package org.nifuda.emulator.internal.spec;

import org.nifuda.emulator.internal.wire.Decoder;

/** A change of an input to a level. The timeout is in milliseconds, and 0 for none. */
public record GpiTrigger(int port, boolean level, long timeout)
    implements StartTrigger, StopTrigger {
  static GpiTrigger read(Decoder in) {
    return new GpiTrigger(
        Fields.port(in, "GPIPortNum"), Fields.paddedFlag(in, "GPIEvent"), in.wide("Timeout", 32));
  }

  public boolean firesOn(int changedPort, boolean newLevel) {
    return port == changedPort && level == newLevel;
  }
}
