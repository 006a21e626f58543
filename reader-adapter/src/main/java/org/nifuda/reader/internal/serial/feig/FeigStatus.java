package org.nifuda.reader.internal.serial.feig;

import java.util.Map;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.ViccError;
import org.nifuda.tagformat.Octets;

/** The status octet of a reply. */
final class FeigStatus {
  static final int OK = 0x00;
  static final int NO_TAG = 0x01;
  static final int CORRUPT_DATA = 0x02;
  static final int RF_ERROR = 0x83;
  static final int RF_WARNING = 0x84;
  static final int TOO_MANY_TAGS = 0x93;
  static final int MORE_DATA = 0x94;

  private static final int ISO_ERROR = 0x95;
  private static final int NOT_SUPPORTED = 0x01;
  private static final Map<Integer, String> MEANINGS =
      Map.of(
          0x10,
          "its EEPROM has a fault",
          0x80,
          "it has no such command",
          0x81,
          "the request has the wrong length",
          0x82,
          "it is in scan mode; set it to host mode",
          RF_ERROR,
          "a radio error, or tags that it could not tell apart",
          RF_WARNING,
          "a radio warning; check the antenna and its cable",
          TOO_MANY_TAGS,
          "more tags are in the field than it can report; take some away",
          0xF1,
          "a hardware warning");

  private FeigStatus() {}

  /** Returns the payload of a tag command's reply, if that succeeded. */
  static Octets require(FeigFrame reply, String reader) throws ViccError, ReaderException {
    return switch (reply.status()) {
      case OK -> reply.payload();
      case NO_TAG, CORRUPT_DATA, RF_ERROR -> throw ViccError.silence();
      case RF_WARNING -> {
        // The frame's CRC and the tag's have both held, if there is data at all.
        if (reply.payload().length() < 2) {
          throw ViccError.silence();
        }
        yield reply.payload();
      }
      case 0x03 -> throw new ViccError(ViccError.NOT_PROGRAMMED);
      case 0x04, 0x11 -> throw new ViccError(ViccError.NO_SUCH_BLOCK);
      // An older reader meets a two-octet block number with 81.
      case 0x05, 0x80, 0x81 -> throw new ViccError(NOT_SUPPORTED);
      case 0x0E -> throw new ViccError(ViccError.NO_REASON);
      case ISO_ERROR ->
          throw new ViccError(
              reply.payload().length() > 0 ? reply.payload().get(0) : ViccError.NO_REASON);
      default -> throw refusal(reply.status(), reader);
    };
  }

  static ReaderException refusal(int status, String reader) {
    return new ReaderException(
        ReaderException.Reason.REFUSED, reader + " gave " + describe(status));
  }

  static String describe(int status) {
    return "status "
        + Bytes.of(status)
        + (MEANINGS.containsKey(status) ? ": " + MEANINGS.get(status) : "");
  }
}
