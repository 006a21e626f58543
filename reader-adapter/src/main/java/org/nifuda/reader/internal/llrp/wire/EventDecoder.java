package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderEvent;

/** Reads READER_EVENT_NOTIFICATION. Events that are unknown or cut short are passed over. */
public final class EventDecoder {
  private static final int READER_EVENT_NOTIFICATION_DATA = 246;
  private static final int GPI_EVENT = 248;
  private static final int ROSPEC_EVENT = 249;
  private static final int REPORT_BUFFER_LEVEL_WARNING_EVENT = 250;
  private static final int REPORT_BUFFER_OVERFLOW_ERROR_EVENT = 251;
  private static final int READER_EXCEPTION_EVENT = 252;
  private static final int ANTENNA_EVENT = 255;
  private static final int CONNECTION_ATTEMPT_EVENT = 256;
  private static final int CONNECTION_CLOSE_EVENT = 257;

  private EventDecoder() {}

  /** Decodes a whole frame, which starts at index 0. */
  public static List<Notice> decode(ByteBuf frame) {
    return Tlv.inMessage(frame, 0).stream()
        .filter(data -> data.type() == READER_EVENT_NOTIFICATION_DATA)
        .flatMap(data -> data.children(frame, 0).stream())
        .filter(event -> event.length() >= shortest(event.type()))
        .flatMap(event -> Stream.ofNullable(notice(frame, event)))
        .toList();
  }

  private static int shortest(int type) {
    return switch (type) {
      case REPORT_BUFFER_LEVEL_WARNING_EVENT -> 1;
      case CONNECTION_ATTEMPT_EVENT -> 2;
      case GPI_EVENT, ANTENNA_EVENT -> 3;
      case ROSPEC_EVENT -> 5;
      default -> 0;
    };
  }

  private static @Nullable Notice notice(ByteBuf frame, Tlv event) {
    int at = event.value();
    return switch (event.type()) {
      case CONNECTION_ATTEMPT_EVENT -> new Notice.ConnectionAttempt(frame.getUnsignedShort(at));
      case CONNECTION_CLOSE_EVENT -> new Notice.ConnectionClose();
      case ROSPEC_EVENT ->
          new Notice.RoSpecChange(frame.getUnsignedInt(at + 1), frame.getByte(at) == 0);
      case GPI_EVENT ->
          new Notice.ForUser(
              new ReaderEvent.Input(frame.getUnsignedShort(at), frame.getByte(at + 2) < 0));
      case ANTENNA_EVENT ->
          new Notice.ForUser(
              new ReaderEvent.Antenna(frame.getUnsignedShort(at + 1), frame.getByte(at) == 1));
      case REPORT_BUFFER_LEVEL_WARNING_EVENT ->
          warning("the reader's report buffer is " + frame.getUnsignedByte(at) + "% full");
      case REPORT_BUFFER_OVERFLOW_ERROR_EVENT ->
          warning("the reader's report buffer overflowed, and it dropped reads");
      case READER_EXCEPTION_EVENT -> warning("the reader reports: " + event.text(frame, 0));
      default -> null;
    };
  }

  static Notice warning(String message) {
    return new Notice.ForUser(new ReaderEvent.Warning(message));
  }
}
