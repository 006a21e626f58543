package org.nifuda.reader.internal.llrp.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.llrp.wire.Notice;
import org.nifuda.reader.internal.llrp.wire.TagReportData;
import org.nifuda.tagformat.Octets;

/** What a watch that falls behind does to its link. */
class ReportStreamTest implements ReportStream.Tap {
  private static final String GOOD = "00F0 0011 8D 303400000000000000000001";

  private final List<String> warnings = new ArrayList<>();
  private final List<Boolean> pauses = new ArrayList<>();
  private final ReportStream stream = new ReportStream(Clock.systemUTC(), warnings::add);
  private int entries;

  @Override
  public void entry(TagReportData tag, int antenna, int rssi, int count) {
    entries++;
  }

  @Override
  public void tick() {}

  @Override
  public void pause(boolean paused) {
    pauses.add(paused);
  }

  private void pass(int reports, String body) throws ReaderException {
    String frame = "043D%08X00000007".formatted(10 + Octets.parse(body).length()) + body;
    stream.tap(this);
    for (int n = 0; n < reports; n++) {
      stream.add(new Notice.Report(Octets.parse(frame).toByteArray()));
    }
    for (int n = 0; n < reports; n++) {
      stream.next(Deadline.after(Duration.ZERO));
    }
  }

  @Test
  void aBacklogHoldsTheReaderBackAndExcusesItsLateAnswerOnce() throws ReaderException {
    pass(1000, GOOD);

    assertThat(entries).isEqualTo(1000);
    assertThat(pauses).startsWith(true).endsWith(false);
    assertThat(stream.wasHeldBack()).isTrue();
    assertThat(stream.wasHeldBack()).isFalse();
  }

  @Test
  void aFewReportsExcuseNothing() throws ReaderException {
    pass(10, GOOD);

    assertThat(pauses).isEmpty();
    assertThat(stream.wasHeldBack()).isFalse();
  }

  @Test
  void aBrokenEntryIsWarnedOf() throws ReaderException {
    pass(1, "00F0 0004" + GOOD);

    assertThat(entries).isEqualTo(1);
    assertThat(warnings).containsExactly("a tag report had broken entries: 1; the rest was used");
  }
}
