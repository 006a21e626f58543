package org.nifuda.app.service;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.tagformat.Ucode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's way to its ledger, which may be away at the start or at any time after. */
public final class LedgerLink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LedgerLink.class);

  private final String location;
  private final @Nullable String password;
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "nifuda-ledger"));
  private volatile @Nullable Ledger shared;
  private volatile Link link = Link.UNTRIED;

  /** Opens the ledger. Only one that is no ledger at all is an error: waiting would not mend it. */
  LedgerLink(String location, @Nullable String password) throws LedgerException {
    this.location = location;
    this.password = password;
    try {
      probe();
    } catch (LedgerException e) {
      if (e.reason() == LedgerException.Reason.INVALID) {
        throw e;
      }
      lost(e);
    }
    watcher.scheduleWithFixedDelay(this::watch, 1, 1, TimeUnit.SECONDS);
  }

  /** Returns how it was a moment ago. */
  public Link link() {
    return link;
  }

  /** Returns the connection for quick work, which the caller must not close. */
  public Ledger shared() throws LedgerException {
    Ledger ledger = shared;
    // Failing at once keeps requests from queueing up behind a database's time-outs.
    if (ledger == null || !link.connected()) {
      throw new LedgerException(
          LedgerException.Reason.LINK_LOST, String.valueOf(link.detail()), null);
    }
    return ledger;
  }

  /** Opens a connection for long work, which would hold up others. */
  public Ledger open() throws LedgerException {
    shared();
    return Ledger.openExisting(location, password);
  }

  private void watch() {
    try {
      probe();
    } catch (LedgerException | RuntimeException e) {
      lost(e);
    }
  }

  private void probe() throws LedgerException {
    Ledger ledger = shared;
    if (ledger == null) {
      ledger = Ledger.open(location, password);
      shared = ledger;
    }
    ledger.find(new Ucode(0, 0));
    link = Link.UP;
  }

  private void lost(Exception cause) {
    if (link.detail() == null) {
      LOG.warn("waiting for the ledger: {}", cause.getMessage());
    }
    link = Link.down(String.valueOf(cause.getMessage()));
  }

  @Override
  public void close() throws LedgerException {
    watcher.shutdown();
    try {
      watcher.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Ledger ledger = shared;
    if (ledger != null) {
      ledger.close();
    }
  }
}
