package org.nifuda.reader.internal.llrp.wire;

import java.util.List;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;

/** Something from the reader that nobody is blocked on, or the end of the link. */
public sealed interface Notice {
  /**
   * A tag report as it came, which takes a third of the room of its {@link Tags} while it waits.
   */
  @SuppressWarnings("ArrayRecordComponent") // It has one owner at a time, and is never compared.
  record Report(byte[] frame) implements Notice {}

  /** A tag report, decoded by the thread that uses it. */
  record Tags(List<TagReportData> tags) implements Notice {}

  /** A ConnectionAttemptEvent: 0 success, 1 to 3 refusal, 4 another client has tried. */
  record ConnectionAttempt(int status) implements Notice {}

  /** A ConnectionCloseEvent. */
  record ConnectionClose() implements Notice {}

  /** An ROSpecEvent: the spec started, or else it ended or was preempted. */
  record RoSpecChange(long roSpecId, boolean started) implements Notice {}

  /** An event that the user should hear of. */
  record ForUser(ReaderEvent event) implements Notice {}

  /** The answer to a request that was {@linkplain Link#post posted}. */
  record Answer(int id, Response response) implements Notice {}

  /** The link has ended. */
  record Down(ReaderException cause) implements Notice {}
}
