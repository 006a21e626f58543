package org.nifuda.app.service;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.site.Site;
import org.nifuda.reader.TagReader;

/** What a reader is busy with. Its station's thread runs it, and any thread may look at it. */
public abstract sealed class Activity permits JobRun, CheckRun {
  private final Instant started;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile Standing standing = new Standing(State.RUNNING, null);
  private volatile boolean stopping;

  /** Whether it runs, or how it ended. */
  public enum State {
    RUNNING,
    /** It has nothing more to do. */
    FINISHED,
    STOPPED,
    FAILED
  }

  /** A state, and what more there is to say of it. */
  public record Standing(State state, @Nullable String detail) {}

  Activity(Instant started) {
    this.started = started;
  }

  /**
   * Works until the end, or until asked to stop. After a failure of the reader it is called again.
   *
   * @param changed to be run whenever there may be something new to show
   * @return what was left undone, if anything
   */
  abstract @Nullable String run(TagReader reader, Runnable changed) throws IOException;

  /** Returns the lamp that should be on. */
  abstract Optional<Site.Lamp> lamp();

  /** Lets go of what it holds. */
  void release() {}

  /** Returns when it was asked for. */
  public Instant started() {
    return started;
  }

  /** Returns whether it runs, or how it ended. */
  public Standing standing() {
    return standing;
  }

  final boolean isRunning() {
    return standing.state() == State.RUNNING;
  }

  final CompletableFuture<Void> stop() {
    stopping = true;
    return ended;
  }

  final boolean isStopping() {
    return stopping;
  }

  final void end(State state, @Nullable String detail) {
    release();
    standing = new Standing(state, detail);
    ended.complete(null);
  }
}
