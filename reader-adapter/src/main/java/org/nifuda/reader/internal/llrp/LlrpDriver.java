package org.nifuda.reader.internal.llrp;

import java.time.Clock;
import java.util.List;
import java.util.ServiceLoader;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.reader.internal.llrp.selftest.LlrpChecks;
import org.nifuda.reader.internal.selftest.Check;

/**
 * Opens {@code llrp:} and {@code llrps:} addresses, and those that wait for a reader to dial in.
 */
public final class LlrpDriver implements ReaderDriver {
  /** For {@link ServiceLoader}. */
  public LlrpDriver() {}

  @Override
  public List<String> schemes() {
    return List.of("llrp", "llrps", "llrp+listen", "llrps+listen");
  }

  @Override
  public void check(ReaderAddress address) {
    LlrpSettings.of(address);
  }

  @Override
  public List<Check> selftestChecks(ReaderAddress address) {
    return LlrpChecks.of(address);
  }

  @Override
  public TagReader open(ReaderAddress address, ReaderListener listener) throws ReaderException {
    LlrpReader reader = new LlrpReader(LlrpSettings.of(address), listener, Clock.systemUTC());
    try {
      reader.connect();
      return reader;
    } catch (ReaderException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }
}
