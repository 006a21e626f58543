package org.nifuda.reader.internal.serial.iso15693;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.KnownTag;
import org.nifuda.reader.internal.KnownTags;

/** Takes one inventory after another, and reads the memory of only those tags that are due. */
final class HfWatch {
  // A line with no delay of its own, as to an emulator, must not take a whole processor.
  private static final Duration SHORTEST_LOOK = Duration.ofMillis(20);
  private static final Duration SILENCE = Duration.ofMillis(250);
  // What refreshes and second tries may add to one look, while newcomers wait.
  private static final Duration CHORES = Duration.ofMillis(100);

  private final HfField field;
  private final Consumer<List<TagRead>> listener;
  private final BooleanSupplier stop;
  private final KnownTags<Watched> tags = new KnownTags<>(System.nanoTime());
  private Deadline nextSign = Deadline.after(Duration.ZERO);

  private static final class Watched extends KnownTag {
    private final TagId id;
    private int dsfid;

    Watched(TagId id, int dsfid, long now) {
      super(now);
      this.id = id;
      this.dsfid = dsfid;
    }

    TagRead read() {
      return read(id, 0, null, 1);
    }

    /**
     * An inventory may give the DSFID for nothing, and a new one means that the tag was written.
     */
    void gave(int inventoried) {
      if (inventoried != SystemInfo.ABSENT) {
        if (dsfid != SystemInfo.ABSENT && dsfid != inventoried) {
          doubt();
        }
        dsfid = inventoried;
      }
    }
  }

  HfWatch(HfField field, Consumer<List<TagRead>> listener, BooleanSupplier stop) {
    this.field = field;
    this.listener = listener;
    this.stop = stop;
  }

  void run() throws ReaderException {
    while (!stop.getAsBoolean()) {
      Deadline next = Deadline.after(SHORTEST_LOOK);
      look();
      LockSupport.parkNanos(next.nanosLeft());
    }
  }

  private void look() throws ReaderException {
    Set<Uid> earlier = field.lastLook();
    List<Presence> present = field.inventory(false, stop);
    long now = System.nanoTime();
    List<TagRead> reads = new ArrayList<>();
    Map<Presence, @Nullable Watched> newcomers = new LinkedHashMap<>();
    Map<Presence, Watched> chores = new LinkedHashMap<>();
    for (Presence presence : present) {
      Watched tag = tags.heard(presence.uid(), now, earlier.contains(presence.uid()));
      if (tag != null) {
        tag.gave(presence.dsfid());
      }
      if (tag == null || (!tag.isCertain() && tag.misses() == 0)) {
        newcomers.put(presence, tag);
      } else {
        reads.add(tag.read());
        if (tag.isDue(now)) {
          chores.put(presence, tag);
        }
      }
    }
    // An inventory that the stop cut short proves no silence.
    if (!reads.isEmpty() || (nextSign.hasPassed() && !stop.getAsBoolean())) {
      deliver(reads);
    }
    for (Map.Entry<Presence, @Nullable Watched> newcomer : newcomers.entrySet()) {
      Watched tag = read(newcomer.getKey(), newcomer.getValue(), earlier);
      if (tag != null) {
        deliver(List.of(tag.read()));
      }
    }
    // In a large field, as long as a look takes, so that the refresh keeps up.
    Deadline enough = Deadline.after(CHORES.plusNanos(tags.round() / 2));
    for (Map.Entry<Presence, Watched> chore : chores.entrySet()) {
      if (!enough.hasPassed()) {
        read(chore.getKey(), chore.getValue(), earlier);
      }
    }
  }

  /** Returns null for a UID that may be a misprint. */
  private @Nullable Watched read(Presence presence, @Nullable Watched known, Set<Uid> earlier)
      throws ReaderException {
    Tag found = field.read(presence, earlier, stop).orElse(null);
    long now = System.nanoTime();
    Watched tag =
        known != null || found == null
            ? known
            : tags.add(presence.uid(), new Watched(found.id(), presence.dsfid(), now));
    if (tag != null && found != null && !(found.memory() instanceof Memory.Unreadable)) {
      tag.holds(found.ucode().orElse(null), now);
    } else if (tag != null) {
      tag.tried(now);
    }
    return tag;
  }

  private void deliver(List<TagRead> reads) {
    listener.accept(reads);
    nextSign = Deadline.after(SILENCE);
  }
}
