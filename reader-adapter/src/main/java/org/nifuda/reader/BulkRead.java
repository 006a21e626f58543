package org.nifuda.reader;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.FieldWatch;
import org.nifuda.reader.internal.Silences;

/** Reads a field over many looks, and keeps the best that was learnt of each tag. */
public final class BulkRead {
  private static final Duration QUIET = Duration.ofSeconds(1);

  private final TagReader reader;
  private final Map<String, Tag> tags = new LinkedHashMap<>();
  private final Silences silences = new Silences();
  private Consumer<Integer> progress = count -> {};
  private BooleanSupplier stop = () -> false;
  private boolean wantsAll = true;

  /** Prepares to read. It does not close {@code reader}. */
  public BulkRead(TagReader reader) {
    this.reader = reader;
  }

  /** Has {@code progress} told the number of tags so far, after each look. */
  public BulkRead onProgress(Consumer<Integer> progress) {
    this.progress = progress;
    return this;
  }

  /** Ends the reading early, at the first look after {@code stop} turns true. */
  public BulkRead stopWhen(BooleanSupplier stop) {
    this.stop = stop;
    return this;
  }

  /** Waits for the reader's trigger, if any, and reads until a second passes with no new tag. */
  public void untilQuiet() throws ReaderException {
    while (!reader.awaitReady(FieldWatch.POLL)) {
      if (stop.getAsBoolean()) {
        return;
      }
    }
    Deadline quiet = Deadline.after(QUIET);
    while (!quiet.hasPassed() && !stop.getAsBoolean()) {
      if (add(look(stop), stop.getAsBoolean())) {
        quiet = Deadline.after(QUIET);
      }
    }
  }

  /**
   * Reads for so long, through any loss of the link.
   *
   * @throws ReaderException if the link is still down at the end; {@link #tags} has what was read
   */
  public void during(Duration duration) throws ReaderException {
    new FieldWatch(reader, Deadline.after(duration), stop)
        .run(
            this::look,
            (found, hurried) -> {
              add(found, hurried);
              return true;
            });
  }

  /** Returns each tag once, in the order found. */
  public List<Tag> tags() {
    return tags.values().stream().filter(tag -> !silences.isNoise(tag)).toList();
  }

  private List<Tag> look(BooleanSupplier hurry) throws ReaderException {
    return wantsAll ? reader.inventory(hurry) : reader.sweep(hurry);
  }

  /** Returns whether the look told something new. */
  private boolean add(List<Tag> look, boolean hurried) {
    boolean news = false;
    for (Tag tag : look) {
      Tag before = tags.get(tag.key());
      news |= before == null || rank(tag) > rank(before);
      tags.merge(tag.key(), tag, BulkRead::best);
    }
    if (!hurried) {
      silences.add(look);
    }
    List<Tag> known = tags();
    // A tag whose memory failed may stay silent in a sweep, and would then never be tried again.
    wantsAll = known.stream().anyMatch(tag -> tag.memory() instanceof Memory.Unreadable);
    progress.accept(known.size());
    return news;
  }

  private static Tag best(Tag earlier, Tag later) {
    Tag best = rank(later) >= rank(earlier) ? later : earlier;
    return new Tag(
        best.id(), best.chip(), best.memory(), earlier.sighting().merge(later.sighting()));
  }

  private static int rank(Tag tag) {
    if (tag.memory() instanceof Memory.Image || tag.memory() instanceof Memory.Advertised) {
      return 2;
    }
    return tag.memory() instanceof Memory.TooSmall ? 1 : 0;
  }
}
