package org.nifuda.reader.internal.llrp.spec;

import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.OpSpecResult;
import org.nifuda.reader.internal.llrp.wire.TagReportData;

/** Passes every entry that a reader reports on to a watch, and counts none twice. */
final class WatchTap implements ReportStream.Tap {
  private final Link link;
  private final IntFunction<@Nullable Read> reads;
  private final WatchRunner.Ear ear;
  private final BooleanSupplier stop;
  private boolean undelivered;

  /** The antenna of the latest entry. */
  int antenna;

  WatchTap(Link link, WatchRequests requests, WatchRunner.Ear ear, BooleanSupplier stop) {
    this.link = link;
    this.reads = requests::read;
    this.ear = ear;
    this.stop = stop;
  }

  @Override
  public void entry(TagReportData tag, int antenna, int rssi, int count) {
    this.antenna = antenna == TagReportData.ABSENT ? 0 : antenna;
    undelivered = true;
    ear.heard(
        Reading.of(tag, reads),
        refused(tag),
        this.antenna,
        rssi == TagReportData.ABSENT ? null : rssi,
        count);
  }

  /** The first failure ends an AccessSpec, so only the last result can be one. */
  private @Nullable Read refused(TagReportData tag) {
    OpSpecResult last =
        tag.results().isEmpty() ? null : tag.results().get(tag.results().size() - 1);
    if (last == null || last.code() == 0) {
      return null;
    }
    TagException.Reason reason = last.failure().orElseThrow();
    return reason == TagException.Reason.TAG_ERROR || reason == TagException.Reason.OVERRUN
        ? reads.apply(last.opSpecId())
        : null;
  }

  /** Has the entries so far delivered, and returns whether there were any. */
  boolean flush() {
    boolean any = undelivered;
    undelivered = false;
    if (any) {
      ear.deliver();
    }
    return any;
  }

  @Override
  public void tick() {
    flush();
    if (stop.getAsBoolean()) {
      throw new WatchRunner.Stopped();
    }
  }

  @Override
  public void pause(boolean paused) {
    link.pause(paused);
  }
}
