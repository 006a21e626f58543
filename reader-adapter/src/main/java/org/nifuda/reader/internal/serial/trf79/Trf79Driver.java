package org.nifuda.reader.internal.serial.trf79;

import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.serial.SerialDriver;
import org.nifuda.reader.internal.serial.air.AirChecks;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineFormat;
import org.nifuda.reader.internal.serial.selftest.HfChecks;

/** Opens {@code trf79:} and {@code trf79+tcp:} addresses. */
public final class Trf79Driver extends SerialDriver {
  /** For {@link ServiceLoader}. */
  public Trf79Driver() {
    // A write that gets no answer has been seen to take half a second.
    super(
        "trf79",
        new LineFormat(115200, LineFormat.Parity.NONE, 1),
        Duration.ofMillis(1500),
        List.of());
  }

  @Override
  protected Function<Line, Coupler> couplers(ReaderAddress address) {
    return Trf79Coupler::new;
  }

  @Override
  public List<Check> selftestChecks(ReaderAddress address) {
    return HfChecks.with(AirChecks.ALL);
  }

  @Override
  public List<String> otherLines() {
    return List.of();
  }

  @Override
  public boolean isFragile() {
    return true;
  }
}
