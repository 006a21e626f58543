package org.nifuda.reader.internal.serial.cr95hf;

import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.serial.SerialDriver;
import org.nifuda.reader.internal.serial.air.AirChecks;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineFormat;
import org.nifuda.reader.internal.serial.selftest.HfChecks;

/** Opens {@code cr95hf:} and {@code cr95hf+tcp:} addresses. */
public final class Cr95hfDriver extends SerialDriver {
  /** For {@link ServiceLoader}. */
  public Cr95hfDriver() {
    super(
        "cr95hf",
        new LineFormat(57600, LineFormat.Parity.NONE, 2),
        Duration.ofSeconds(1),
        List.of("modulation"));
  }

  @Override
  protected Function<Line, Coupler> couplers(ReaderAddress address) {
    boolean full =
        address.option("modulation", text -> OptionValues.choice(text, "100", "10")).orElse(true);
    return line -> new Cr95hfCoupler(line, full);
  }

  @Override
  public List<Check> selftestChecks(ReaderAddress address) {
    return HfChecks.with(AirChecks.ALL);
  }

  @Override
  public List<String> otherLines() {
    return List.of("baud=115200", "baud=38400");
  }
}
