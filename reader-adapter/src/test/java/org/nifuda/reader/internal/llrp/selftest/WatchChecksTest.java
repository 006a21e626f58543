package org.nifuda.reader.internal.llrp.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Skip;
import org.nifuda.tagformat.Octets;

class WatchChecksTest {
  private static final List<Instant> REPORTS =
      LongStream.rangeClosed(1, 11).mapToObj(n -> Instant.ofEpochMilli(10 * n)).toList();

  private static Conversation onePollAt(long millis) {
    ReaderListener.Message poll =
        new ReaderListener.Message(Instant.ofEpochMilli(millis), true, "GET_REPORT", Octets.EMPTY);
    return new Conversation(List.of(new Conversation.Exchange(Header.GET_REPORT, poll, null)));
  }

  @Test
  void getReportIsConfirmedOnlyIfOneWasSentAmongTheReportsThatCount() throws Skip {
    assertThat(WatchChecks.judgePolls(onePollAt(75), REPORTS).status())
        .isEqualTo(Finding.Status.CONFIRMED);
    assertThatThrownBy(() -> WatchChecks.judgePolls(onePollAt(5), REPORTS))
        .isInstanceOf(Skip.class)
        .hasMessageEndingWith("it was not asked");
  }
}
