package org.nifuda.reader.internal.ble;

import java.time.Clock;
import java.util.List;
import java.util.ServiceLoader;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.reader.internal.ble.bluez.BluezSettings;
import org.nifuda.reader.internal.ble.capture.CaptureScanner;
import org.nifuda.reader.internal.ble.hci.HciScanner;
import org.nifuda.reader.internal.ble.selftest.BleChecks;
import org.nifuda.reader.internal.selftest.Check;

/** Opens {@code hci:}, {@code hci+tcp:}, {@code capture:} and {@code bluez:} addresses. */
public final class BleDriver implements ReaderDriver {
  /** For {@link ServiceLoader}. */
  public BleDriver() {}

  @Override
  public List<String> schemes() {
    return List.of("hci", "hci+tcp", "bluez", "capture");
  }

  @Override
  public BleReader open(ReaderAddress address, ReaderListener listener) throws ReaderException {
    BleReader reader = new BleReader(source(address), listener, Clock.systemUTC());
    try {
      reader.connect();
      return reader;
    } catch (ReaderException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  @Override
  public void check(ReaderAddress address) {
    source(address);
  }

  @Override
  public List<Check> selftestChecks(ReaderAddress address) {
    return BleChecks.of(address);
  }

  private static Source source(ReaderAddress address) {
    return switch (address.scheme()) {
      case "hci", "hci+tcp" -> HciScanner.source(address);
      case "bluez" -> BluezSettings.of(address).source();
      case "capture" -> CaptureScanner.source(address);
      default ->
          throw new IllegalArgumentException(
              "a Bluetooth source is bluez:hci0, hci:/dev/ttyACM0, hci+tcp://host:port or"
                  + " capture:FILE");
    };
  }
}
