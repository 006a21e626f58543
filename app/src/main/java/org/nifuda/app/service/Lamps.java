package org.nifuda.app.service;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nifuda.app.site.Site;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagReader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drives a reader's lamps. One that fails is logged once, and holds nothing up. */
final class Lamps {
  private static final Logger LOG = LoggerFactory.getLogger(Lamps.class);

  private final Site.Reader wiring;
  private final Map<Site.Lamp, Boolean> sent = new HashMap<>();
  private final Set<Site.Lamp> logged = new HashSet<>();

  Lamps(Site.Reader wiring) {
    this.wiring = wiring;
  }

  /** Forgets the ports' levels, which a reader that has been away may have lost or kept. */
  void forget() {
    sent.clear();
  }

  /** Lights one lamp or none, the others going out first. */
  void show(TagReader reader, Optional<Site.Lamp> lit) {
    for (Site.Lamp lamp : Site.Lamp.values()) {
      if (!lit.equals(Optional.of(lamp))) {
        set(reader, lamp, false);
      }
    }
    lit.ifPresent(lamp -> set(reader, lamp, true));
  }

  private void set(TagReader reader, Site.Lamp lamp, boolean on) {
    Integer port = wiring.lamps().get(lamp);
    if (port == null || Boolean.valueOf(on).equals(sent.put(lamp, on))) {
      return;
    }
    try {
      reader.setOutput(port, on);
    } catch (ReaderException | IllegalArgumentException e) {
      if (logged.add(lamp)) {
        LOG.warn("{}: the lamp on port {} does not work: {}", wiring.name(), port, e.getMessage());
      }
    }
  }
}
