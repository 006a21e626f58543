package org.nifuda.emulator.internal.iso15693;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.emulator.HfTag;

/** The tags within a reader's reach. Safe to use from any thread. */
public final class Vicinity {
  private final Map<Vicc, HfTag> present = new LinkedHashMap<>();
  private final Map<Vicc, Object> absences = new HashMap<>();

  public synchronized void add(Vicc vicc, HfTag tag) {
    absences.remove(vicc);
    present.put(vicc, tag);
  }

  public synchronized void atOnce(Runnable changes) {
    changes.run();
  }

  public synchronized void remove(Vicc vicc) {
    absences.remove(vicc);
    if (present.remove(vicc) != null) {
      vicc.losePower();
    }
  }

  public synchronized void clear() {
    absences.clear();
    viccs().forEach(this::remove);
  }

  public synchronized boolean contains(Vicc vicc) {
    return present.containsKey(vicc);
  }

  public synchronized List<HfTag> tags() {
    return List.copyOf(present.values());
  }

  synchronized List<Vicc> viccs() {
    return List.copyOf(present.keySet());
  }

  /** Takes a tag out, and returns what puts it back unless it is added or removed before that. */
  synchronized Runnable takeOut(Vicc vicc) {
    HfTag tag = present.get(vicc);
    if (tag == null) {
      return () -> {};
    }
    remove(vicc);
    Object absence = new Object();
    absences.put(vicc, absence);
    return () -> putBack(vicc, tag, absence);
  }

  private synchronized void putBack(Vicc vicc, HfTag tag, Object absence) {
    if (absences.remove(vicc, absence)) {
      add(vicc, tag);
    }
  }
}
