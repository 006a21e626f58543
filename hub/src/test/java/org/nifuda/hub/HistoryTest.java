package org.nifuda.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;
import org.nifuda.warehouse.internal.presence.Rule;

class HistoryTest {
  private static final Ucode UCODE = new Ucode(1, 1);
  private static final Rule RULE = Replay.rule(4);
  private static final long EVERY = 300_000;
  private static final int VISITS = 6;

  private static SiteSighting sighting(
      String site, String zone, int rssi, boolean gone, long sequence, long heard) {
    return new SiteSighting(
        UCODE,
        new SiteSighting.Place(site, zone, "r", 2),
        rssi,
        gone,
        sequence,
        Instant.ofEpochMilli(gone ? heard + 30_000 : heard),
        Instant.ofEpochMilli(heard),
        EVERY);
  }

  /** Returns each site's sightings of a journey. A zone is named for the number of its visit. */
  private static List<List<SiteSighting>> journey(Random random) {
    List<List<SiteSighting>> sites =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    long time = 0;
    for (int visit = 0; visit < VISITS; visit++) {
      int site = random.nextInt(sites.size());
      List<SiteSighting> own = sites.get(site);
      time =
          Math.max(time, own.isEmpty() ? 0 : own.get(own.size() - 1).time().toEpochMilli())
              + 1
              + random.nextInt(random.nextBoolean() ? 20_000 : 2_000_000);
      int rssi = -80 + random.nextInt(45);
      for (int left = random.nextInt(3); left >= 0; left--) {
        own.add(sighting("s" + site, "" + visit, rssi, false, own.size(), time));
        time += 1 + random.nextInt((int) EVERY);
      }
      if (visit < VISITS - 1) {
        own.add(sighting("s" + site, "" + visit, rssi, true, own.size(), time));
      }
    }
    return sites;
  }

  @Property(seed = "8", tries = 2000)
  void howeverGatewaysLagAndRepeatAnItemOnlyGoesOnAndEndsWhereItIs(@ForAll long seed) {
    Random random = new Random(seed);
    List<List<SiteSighting>> sites = journey(random);
    int[] sent = new int[sites.size()];
    History history = new History(UCODE);
    List<Movement> events = new ArrayList<>();
    while (IntStream.range(0, sent.length).anyMatch(it -> sent[it] < sites.get(it).size())) {
      int site = random.nextInt(sent.length);
      sent[site] = random.nextInt(6) == 0 ? random.nextInt(sent[site] + 1) : sent[site];
      for (int burst = random.nextInt(5);
          burst > 0 && sent[site] < sites.get(site).size();
          burst--) {
        events.addAll(history.take(RULE, sites.get(site).get(sent[site]++), Long.MAX_VALUE));
        history = HistoryFormat.read(UCODE, HistoryFormat.write(history));
      }
    }

    assertThat(events).map(it -> it.at().place().zone()).isSorted().endsWith("" + (VISITS - 1));
    assertThat(events).map(Movement::time).isSorted();
    assertThat(events).map(Movement::id).doesNotHaveDuplicates();
    assertThat(
            events.stream()
                .map(it -> it.type().word().substring(0, 1))
                .collect(Collectors.joining()))
        .matches("(am*d)*am*");
    assertThat(events.stream().filter(it -> it.type() != EventType.DEPARTED))
        .map(it -> it.at().place().zone())
        .doesNotHaveDuplicates();
  }

  @Test
  void anItemsStateIsBounded() {
    History history = new History(UCODE);
    for (int site = 0; site < 300; site++) {
      history.take(RULE, sighting("s" + site, "z", -55, false, 1, 1 + site), Long.MAX_VALUE);
    }
    assertThat(history.stays)
        .hasSize(History.MOST_STAYS)
        .first()
        .extracting(Stay::site)
        .isEqualTo("s0");
  }

  @Test
  void formatOneIsThis() {
    byte[] state =
        HexFormat.of()
            .parseHex(
                """
                01 0000000000000001 0000000000000010 0000000000000010 0000000000000010 01
                000173 00017A 000172 0002 02 FFC9
                0000000000000010 0000000000000010 00000000000927D0 0000000000000007 0000000000000010 00
                """
                    .replaceAll("\\s", ""));
    History history = new History(UCODE);
    history.take(RULE, sighting("s", "z", -55, false, 7, 16), Long.MAX_VALUE);

    assertThat(HistoryFormat.write(history)).isEqualTo(state);
    assertThat(HistoryFormat.read(UCODE, state)).usingRecursiveComparison().isEqualTo(history);
    for (int length = 0; length < state.length; length++) {
      byte[] cut = Arrays.copyOf(state, length);
      assertThatThrownBy(() -> HistoryFormat.read(UCODE, cut)).hasMessageEndingWith("is damaged");
    }
    state[0] = 2;
    assertThatThrownBy(() -> HistoryFormat.read(UCODE, state)).hasMessageContaining("has format 2");
  }
}
