package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.nifuda.tagformat.Octets;

/**
 * A reader's answer to a request: the matching response, or an ERROR_MESSAGE. The status is read
 * here because LTKJava cannot read the codes that LLRP 1.1 added.
 *
 * @param status the LLRPStatus code, or -1 if the answer has none
 */
public record Response(int type, int status, String description, Octets frame) {
  private static final int LLRP_STATUS = 287;
  private static final List<String> MESSAGE_STATUSES =
      List.of(
          "M_ParameterError",
          "M_FieldError",
          "M_UnexpectedParameter",
          "M_MissingParameter",
          "M_DuplicateParameter",
          "M_OverflowParameter",
          "M_OverflowField",
          "M_UnknownParameter",
          "M_UnknownField",
          "M_UnsupportedMessage",
          "M_UnsupportedVersion",
          "M_UnsupportedParameter",
          "M_UnexpectedMessage");

  /** Reads a whole frame, which starts at index 0. */
  public static Response of(ByteBuf frame) {
    int type = Header.of(frame).type();
    int fields =
        switch (type) {
          case Header.GET_SUPPORTED_VERSION_RESPONSE -> 2; // current and supported version
          case Header.CUSTOM_MESSAGE -> 5; // vendor and subtype
          default -> 0;
        };
    Octets whole = Octets.of(ByteBufUtil.getBytes(frame, 0, frame.writerIndex()));
    for (Tlv status : Tlv.inMessage(frame, fields)) {
      if (status.type() == LLRP_STATUS && status.length() >= 2) {
        return new Response(
            type, frame.getUnsignedShort(status.value()), status.text(frame, 2), whole);
      }
    }
    return new Response(type, -1, "", whole);
  }

  /** Returns whether the reader did as asked. */
  public boolean isSuccess() {
    return status == 0 && type != Header.ERROR_MESSAGE;
  }

  /** Returns the frame in a buffer of its own, which needs no release. */
  public ByteBuf buffer() {
    return Unpooled.wrappedBuffer(frame.toByteArray());
  }

  /** Returns the status and the reader's own words for it. */
  public String explain() {
    if (status < 0) {
      return "an answer with no status";
    }
    int index = status - 100;
    return "status "
        + status
        + (index >= 0 && index < MESSAGE_STATUSES.size()
            ? " (" + MESSAGE_STATUSES.get(index) + ")"
            : "")
        + (description.isEmpty() ? "" : ": " + description);
  }
}
