package org.nifuda.reader.internal.serial;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineFormat;
import org.nifuda.reader.internal.serial.line.LineSettings;
import org.nifuda.reader.internal.serial.selftest.HfChecks;

/** A protocol of HF readers, on a serial port and behind a serial server. */
public abstract class SerialDriver implements ReaderDriver {
  private final String scheme;
  private final LineFormat format;
  private final Duration timeout;
  private final List<String> options;

  /**
   * Describes the protocol.
   *
   * @param format the line as the maker delivers it
   * @param options those of an address that only this protocol has
   */
  protected SerialDriver(String scheme, LineFormat format, Duration timeout, List<String> options) {
    this.scheme = scheme;
    this.format = format;
    this.timeout = timeout;
    this.options = options;
  }

  /** Reads the protocol's own options, and returns what puts a coupler on each new line. */
  protected abstract Function<Line, Coupler> couplers(ReaderAddress address);

  /** Returns the options of the other lines that such readers are set to, the likeliest first. */
  public abstract List<String> otherLines();

  /** Returns whether a stray octet can stall such a reader, so that it must be probed for first. */
  public boolean isFragile() {
    return false;
  }

  @Override
  public final List<String> schemes() {
    return List.of(scheme, scheme + "+tcp");
  }

  @Override
  public final void check(ReaderAddress address) {
    LineSettings.of(address, format, timeout, options);
    couplers(address);
  }

  @Override
  public List<Check> selftestChecks(ReaderAddress address) {
    return HfChecks.with(List.of());
  }

  @Override
  public final TagReader open(ReaderAddress address, ReaderListener listener)
      throws ReaderException {
    SerialReader reader =
        new SerialReader(
            LineSettings.of(address, format, timeout, options),
            couplers(address),
            listener,
            Clock.systemUTC());
    try {
      reader.connect();
      return reader;
    } catch (ReaderException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }
}
