package org.nifuda.emulator.internal.reader;

import java.util.List;
import org.nifuda.emulator.internal.model.Radio;
import org.nifuda.emulator.internal.spec.AntennaSettings;

/** Picks the channel of each round. */
final class Tuner {
  private final Radio.Channels region;
  private final Events events;
  private int rounds;

  Tuner(Radio.Channels region, Events events) {
    this.region = region;
    this.events = events;
  }

  int nextChannel(AntennaSettings settings) {
    int round = rounds++;
    if (region.hopping()) {
      int channel = 1 + Math.floorMod(round, region.frequencies().size());
      events.hop(region.hopTableId(), channel);
      return channel;
    }
    List<Integer> listed = settings.command().orElseThrow().channels().orElse(List.of());
    return listed.isEmpty()
        ? settings.transmitter().orElseThrow().channel()
        : listed.get(Math.floorMod(round, listed.size()));
  }
}
