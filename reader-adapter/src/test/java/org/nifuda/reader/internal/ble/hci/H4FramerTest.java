package org.nifuda.reader.internal.ble.hci;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.nifuda.tagformat.Octets;

class H4FramerTest {
  private static final Octets MARKER =
      Octets.parse(
          "043E21 0201 0301 0100000000C0 15 14168CFE04 FFEEDDCCBBAA99887766554433221100 C4");
  private static final Octets COMPLETE = Octets.parse("040E04 01 030C 00");

  @Property(seed = "7")
  void eventsAreWholeWhereverTheLineCutsThem(@ForAll @IntRange(min = 1, max = 80) int chunk) {
    Octets line = MARKER.concat(COMPLETE).concat(MARKER);
    H4Framer framer = new H4Framer();
    List<Octets> events = new ArrayList<>();
    for (int at = 0; at < line.length(); at += chunk) {
      events.addAll(framer.add(line.slice(at, Math.min(line.length(), at + chunk)), false));
    }
    assertThat(events).containsExactly(MARKER, COMPLETE, MARKER);
  }

  @Property(seed = "7")
  void aReportThatLostOctetsIsDroppedAndTheNextIsNot(
      @ForAll @IntRange(min = 18, max = 30) int at, @ForAll @IntRange(min = 1, max = 5) int lost) {
    Octets torn = MARKER.slice(0, at).concat(MARKER.slice(at + lost, MARKER.length()));
    assertThat(new H4Framer().add(torn.concat(MARKER), true)).containsExactly(MARKER);
  }

  @Property(seed = "7")
  void anAnswerIsFoundAfterAnyGarbageOnceTheLineIsSilent(@ForAll @Size(max = 40) byte[] garbage) {
    H4Framer framer = new H4Framer();
    List<Octets> events =
        new ArrayList<>(
            framer.add(Octets.parse("043EFF").concat(Octets.of(garbage)).concat(COMPLETE), false));
    events.addAll(framer.add(Octets.EMPTY, true));
    assertThat(events).endsWith(COMPLETE);
  }
}
