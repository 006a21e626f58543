package org.nifuda.app.service;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.site.Site;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagReader;
import org.nifuda.warehouse.internal.tracking.Tracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One reader, on a thread of its own: keeps it connected, runs one activity at a time, and between
 * them watches its zones.
 */
public final class Station {
  private static final Logger LOG = LoggerFactory.getLogger(Station.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Site.Reader settings;
  private final Tracker tracker;
  private final Runnable changed;
  private final Lamps lamps;
  private final AtomicBoolean relinked = new AtomicBoolean();
  private final Thread thread;
  private volatile Link link = Link.UNTRIED;
  private volatile @Nullable Activity activity;
  private volatile boolean closing;
  private volatile boolean watches;
  private boolean dialling;
  // It takes the link but not the work, so a new link proves nothing.
  private boolean refusing;

  Station(Site.Reader settings, Tracker tracker, Runnable changed) {
    this.settings = settings;
    this.tracker = tracker;
    watches = !settings.zones().all().isEmpty();
    this.changed = changed;
    lamps = new Lamps(settings);
    thread = new Thread(this::serve, "nifuda-station-" + settings.name());
  }

  /** Returns the reader's name. */
  public String name() {
    return settings.name();
  }

  /** Returns whether the reader can be used. */
  public Link link() {
    return link;
  }

  /** Returns what runs, or else what ran last. */
  public Optional<Activity> activity() {
    return Optional.ofNullable(activity);
  }

  /** Asks the activity to end, which it does once the tag in hand is finished. */
  public CompletableFuture<Void> stop() {
    Activity current = activity;
    CompletableFuture<Void> ended =
        current == null ? CompletableFuture.completedFuture(null) : current.stop();
    synchronized (this) {
      // An attempt to connect can last for ever, and has no tag in hand.
      if (dialling && current != null && current.isRunning()) {
        current.end(Activity.State.STOPPED, null);
      }
    }
    changed.run();
    return ended;
  }

  /** Returns whether it can go on undisturbed as the reader that a changed site file describes. */
  boolean becomes(Site.Reader next) {
    if (!next.name().equals(name())
        || !next.address().equals(settings.address())
        || !next.lamps().equals(settings.lamps())) {
      return false;
    }
    watches = !next.zones().all().isEmpty();
    return true;
  }

  void open() {
    thread.start();
  }

  synchronized void requireFree() {
    Activity current = activity;
    if (closing) {
      throw new Refusal(Refusal.Kind.CONFLICT, "the service is stopping");
    } else if (current != null && current.isRunning()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          name()
              + " is running a "
              + (current instanceof JobRun ? "job" : "pallet check")
              + "; stop that first");
    }
  }

  synchronized void start(Activity next) {
    requireFree();
    activity = next;
    LockSupport.unpark(thread);
    changed.run();
  }

  private void serve() {
    while (!closing) {
      try (TagReader reader = connect()) {
        relinked.set(true);
        attend(reader);
      } catch (ReaderException | RuntimeException e) {
        if (!closing) {
          setLink(Link.down(String.valueOf(e.getMessage())));
          setDialling(true);
          LockSupport.parkNanos(RETRY.toNanos());
        }
      }
    }
    setDialling(true);
  }

  private TagReader connect() throws ReaderException {
    if (!setDialling(true)) {
      throw new ReaderException(ReaderException.Reason.CLOSED, "the service is stopping");
    }
    TagReader reader = TagReader.open(settings.address(), this::hear);
    setDialling(false);
    return reader;
  }

  /** Returns whether to go on. */
  private synchronized boolean setDialling(boolean now) {
    dialling = now;
    Activity current = activity;
    if (current != null && current.isRunning() && current.isStopping()) {
      current.end(Activity.State.STOPPED, null);
      changed.run();
    }
    return !closing;
  }

  private void attend(TagReader reader) throws ReaderException {
    while (!closing) {
      Activity current = activity;
      if (current != null && current.isRunning()) {
        if (!refusing) {
          noteIfUp(reader);
        }
        perform(current, reader);
      } else if (watches && reader.isConnected()) {
        watch(reader);
      } else if (reader.isConnected()) {
        noteIfUp(reader);
        light(reader);
        LockSupport.parkNanos(POLL.toNanos());
      } else {
        reader.awaitReady(POLL);
      }
    }
    lamps.show(reader, Optional.empty());
  }

  private void watch(TagReader reader) throws ReaderException {
    if (!refusing) {
      noteIfUp(reader);
    }
    light(reader);
    try {
      reader.watch(
          reads -> {
            if (refusing) {
              refusing = false;
              noteIfUp(reader);
            }
            tracker.heard(name(), reads);
          },
          () -> closing || !watches || activity().filter(Activity::isRunning).isPresent());
    } catch (ReaderException | RuntimeException e) {
      // It may take each new link and drop it again, so it is up once it has listened.
      refusing = true;
      if (!(e instanceof ReaderException failure
          && failure.reason() == ReaderException.Reason.LINK_LOST)) {
        throw e;
      }
      setLink(Link.down(e.getMessage()));
    } finally {
      tracker.paused(name());
    }
  }

  private void perform(Activity current, TagReader reader) throws ReaderException {
    try {
      String undone =
          current.run(
              reader,
              () -> {
                refusing = false;
                noteIfUp(reader);
                changed.run();
                light(reader);
              });
      current.end(current.isStopping() ? Activity.State.STOPPED : Activity.State.FINISHED, undone);
    } catch (ReaderException e) {
      refusing = e.reason() != ReaderException.Reason.LINK_LOST;
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      LOG.warn("{}: {}", name(), e.getMessage());
      current.end(Activity.State.FAILED, e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("{}: a fault in Nifuda, which --verbose traces: {}", name(), e.toString(), e);
      current.end(Activity.State.FAILED, "a fault in Nifuda: " + e);
    }
    changed.run();
  }

  private void light(TagReader reader) {
    if (relinked.getAndSet(false)) {
      lamps.forget();
    }
    lamps.show(reader, activity().flatMap(Activity::lamp));
  }

  private void hear(ReaderEvent event) {
    if (event instanceof ReaderEvent.LinkLost) {
      setLink(Link.down(event.message()));
    } else if (event instanceof ReaderEvent.LinkRestored) {
      relinked.set(true);
      if (!watches) {
        setLink(Link.UP);
      }
    } else if (event instanceof ReaderEvent.Antenna antenna) {
      LOG.warn("{}: {}", name(), event.message());
      tracker.antenna(name(), antenna.antenna(), antenna.connected());
    } else if (!(event instanceof ReaderEvent.Input)) {
      LOG.warn("{}: {}", name(), event.message());
    }
  }

  private synchronized void noteIfUp(TagReader reader) {
    if (reader.isConnected()) {
      setLink(Link.UP);
    }
  }

  private synchronized void setLink(Link now) {
    Link before = link;
    link = now;
    if (!now.equals(before)) {
      tracker.link(name(), now.connected(), now.detail());
      if (now.detail() != null) {
        LOG.warn("{}: {}", name(), now.detail());
      } else if (before.detail() != null) {
        LOG.warn("{}: it works again", name());
      }
      changed.run();
    }
  }

  /** Begins to close, without waiting. */
  void shut() {
    synchronized (this) {
      closing = true;
      if (dialling) {
        thread.interrupt();
      }
    }
    stop();
    LockSupport.unpark(thread);
  }

  /** Waits for the end. An interrupt is passed on, and cuts the tag in hand short. */
  void awaitClosed() {
    try {
      thread.join();
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
    }
  }
}
