package org.nifuda.reader.internal.serial.feig;

import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.serial.SerialDriver;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineFormat;

/** Opens {@code feig:} and {@code feig+tcp:} addresses. */
public final class FeigDriver extends SerialDriver {
  /** For {@link ServiceLoader}. */
  public FeigDriver() {
    // A reader works on a tag command for up to a second before it gives up.
    super(
        "feig",
        new LineFormat(38400, LineFormat.Parity.EVEN, 1),
        Duration.ofSeconds(2),
        List.of("bus", "frame"));
  }

  @Override
  protected Function<Line, Coupler> couplers(ReaderAddress address) {
    int bus =
        address
            .option("bus", text -> OptionValues.whole(text, 0, 255))
            .orElse(FeigFrame.ANY_READER);
    List<Boolean> forms =
        address
            .option("frame", text -> List.of(OptionValues.choice(text, "advanced", "standard")))
            .orElse(List.of(true, false));
    return line -> new FeigCoupler(new FeigHost(line, bus, forms));
  }

  @Override
  public List<String> otherLines() {
    return Stream.of("even", "none")
        .flatMap(
            parity ->
                Stream.of(38400, 9600, 19200, 57600, 115200)
                    .map(baud -> "baud=" + baud + (parity.equals("even") ? "" : "&parity=none")))
        .skip(1)
        .toList();
  }
}
