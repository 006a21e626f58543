package org.nifuda.app.service;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.app.site.Site;
import org.nifuda.reader.BulkRead;
import org.nifuda.reader.TagReader;

/** A pallet check at a station. A tag that was seen once stays found. */
public final class CheckRun extends Activity {
  private final String list;
  private final PalletCheck check;
  private volatile PalletCheck.Counts counts;

  CheckRun(String list, PalletCheck check, Instant started) {
    super(started);
    this.list = list;
    this.check = check;
    counts = check.counts();
  }

  /** Returns the name of the list or of its file. */
  public String list() {
    return list;
  }

  /** Returns the check, whose methods may block. */
  public PalletCheck check() {
    return check;
  }

  /** Returns the counts after the last look. */
  public PalletCheck.Counts counts() {
    return counts;
  }

  @Override
  @Nullable String run(TagReader reader, Runnable changed) throws IOException {
    BulkRead read = new BulkRead(reader).stopWhen(this::isStopping);
    read.onProgress(
        count -> {
          check.see(read.tags());
          counts = check.counts();
          changed.run();
        });
    while (!isStopping()) {
      read.untilQuiet();
    }
    return null;
  }

  @Override
  Optional<Site.Lamp> lamp() {
    PalletCheck.Counts now = counts;
    if (!isRunning()) {
      return Optional.empty();
    } else if (now.unexpected() > 0) {
      return Optional.of(Site.Lamp.FAULT);
    }
    return Optional.of(now.missing() > 0 ? Site.Lamp.BUSY : Site.Lamp.DONE);
  }
}
