package org.nifuda.reader.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.tagformat.internal.Spelling;

/** A reader protocol. Drivers are found by {@link ServiceLoader}. */
public interface ReaderDriver {
  /** Returns the address schemes that this driver serves, in lower case. */
  List<String> schemes();

  /** Connects, having refused any option of the address that it does not know. */
  TagReader open(ReaderAddress address, ReaderListener listener) throws ReaderException;

  /** Refuses an address that {@link #open} would refuse, without touching the reader. */
  default void check(ReaderAddress address) {}

  /** Returns a selftest's checks for the readers that this address opens, fresh for one run. */
  List<Check> selftestChecks(ReaderAddress address);

  /** Connects with the driver that the address names. */
  static TagReader openAny(String text, ReaderListener listener) throws ReaderException {
    ReaderAddress address = ReaderAddress.parse(text);
    return of(address).open(address, listener);
  }

  /** Returns the driver that an address names. */
  static ReaderDriver of(ReaderAddress address) {
    List<String> known = new ArrayList<>();
    for (ReaderDriver driver :
        ServiceLoader.load(ReaderDriver.class, ReaderDriver.class.getClassLoader())) {
      if (driver.schemes().contains(address.scheme())) {
        return driver;
      }
      known.addAll(driver.schemes());
    }
    throw new IllegalArgumentException(
        "no reader address starts with "
            + address.scheme()
            + ":, only with "
            + String.join(", ", known)
            + "; the nearest is "
            + Spelling.nearest(address.scheme(), known));
  }
}
