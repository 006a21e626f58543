package org.nifuda.emulator.internal.gen2;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.Gen2Tag;

/** The tags in one antenna's field. */
public final class Population {
  private final Map<Transponder, Placement> placements = new LinkedHashMap<>();
  private final Map<Transponder, Placement> away = new HashMap<>();
  private @Nullable List<Placement> snapshot;

  public synchronized void add(Gen2Tag tag, Transponder transponder, int rssi) {
    away.remove(transponder);
    placements.computeIfAbsent(transponder, key -> new Placement(tag, key)).moveTo(rssi);
    transponder.fields().add(this);
    snapshot = null;
  }

  public synchronized void remove(Transponder transponder) {
    away.remove(transponder);
    Placement placement = placements.remove(transponder);
    if (placement != null) {
      placement.end();
      transponder.fields().remove(this);
      snapshot = null;
    }
  }

  public synchronized void clear() {
    away.clear();
    placements().forEach(placement -> remove(placement.transponder()));
  }

  /** Removes a tag until {@link #stepIn}, or for good if it is removed again before that. */
  synchronized void stepOut(Transponder transponder) {
    Placement placement = placements.get(transponder);
    if (placement != null) {
      remove(transponder);
      away.put(transponder, placement);
    }
  }

  synchronized void stepIn(Transponder transponder) {
    Placement placement = away.get(transponder);
    if (placement != null) {
      add(placement.tag(), transponder, placement.rssi());
    }
  }

  /** Makes several changes with no round starting between them. */
  public synchronized void atOnce(Runnable changes) {
    changes.run();
  }

  public synchronized boolean contains(Transponder transponder) {
    return placements.containsKey(transponder);
  }

  public synchronized List<Placement> placements() {
    if (snapshot == null) {
      snapshot = List.copyOf(placements.values());
    }
    return snapshot;
  }
}
