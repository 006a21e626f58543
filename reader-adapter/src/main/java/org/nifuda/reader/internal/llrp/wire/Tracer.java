package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.time.Clock;
import java.time.Instant;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jdom.Element;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.internal.Notifier;
import org.nifuda.reader.internal.Printable;
import org.nifuda.tagformat.Octets;

/** Shows a listener the conversation, a line a message, with passwords masked. */
public final class Tracer {
  private static final String MASKED_NUMBER = String.valueOf(0x01010101 * PasswordMask.FILL);

  private final Notifier notifier;
  private final Clock clock;
  private final PasswordMask mask = new PasswordMask();

  /** Creates one for a reader. */
  public Tracer(Notifier notifier, Clock clock) {
    this.notifier = notifier;
    this.clock = clock;
  }

  void trace(boolean sent, ByteBuf original) {
    Instant time = clock.instant();
    ByteBuf frame = mask.apply(original);
    notifier.message(
        () -> new ReaderListener.Message(time, sent, describe(frame), Octets.of(frame.array())));
  }

  private static String describe(ByteBuf frame) {
    Header header = Header.of(frame);
    String id = " #" + Integer.toUnsignedString(header.id());
    if (header.type() == Header.RO_ACCESS_REPORT) {
      return ReportDecoder.decode(ByteBufUtil.getBytes(frame)).tags().stream()
          .map(Tracer::describe)
          .collect(Collectors.joining("", "RO_ACCESS_REPORT" + id, ""));
    }
    try {
      Element root = Ltk.decode(Octets.of(frame.array())).encodeXML().getRootElement();
      return Printable.of(root.getName() + id + " " + fields(root));
    } catch (InvalidLLRPMessageException | RuntimeException e) {
      String name =
          switch (header.type()) {
            case Header.GET_SUPPORTED_VERSION -> "GET_SUPPORTED_VERSION";
            case Header.GET_SUPPORTED_VERSION_RESPONSE -> "GET_SUPPORTED_VERSION_RESPONSE";
            case Header.SET_PROTOCOL_VERSION -> "SET_PROTOCOL_VERSION";
            case Header.SET_PROTOCOL_VERSION_RESPONSE -> "SET_PROTOCOL_VERSION_RESPONSE";
            default -> "type " + header.type();
          };
      return (name
              + id
              + " "
              + Octets.copyOfRange(frame.array(), Header.LENGTH, frame.writerIndex()))
          .strip();
    }
  }

  private static String fields(Element parent) {
    StringJoiner text = new StringJoiner(" ");
    for (Object child : parent.getChildren()) {
      Element element = (Element) child;
      String value = element.getTextNormalize();
      if (!element.getChildren().isEmpty()) {
        text.add(element.getName() + "{" + fields(element) + "}");
      } else if (element.getName().endsWith("Password") && value.equals(MASKED_NUMBER)) {
        text.add(element.getName() + "=****");
      } else {
        text.add(element.getName() + "=" + value);
      }
    }
    return text.toString();
  }

  private static String describe(TagReportData tag) {
    StringJoiner text = new StringJoiner(" ", " TagReportData{", "}").add("EPC=" + tag.epc());
    if (tag.antennaId() != TagReportData.ABSENT) {
      text.add("AntennaID=" + tag.antennaId());
    }
    if (tag.peakRssi() != TagReportData.ABSENT) {
      text.add("PeakRSSI=" + tag.peakRssi());
    }
    for (OpSpecResult result : tag.results()) {
      String success = result.type() == OpSpecResult.READ ? result.data().toString() : "done";
      text.add(
          "OpSpec" + result.opSpecId() + "=" + result.failure().map(Enum::name).orElse(success));
    }
    for (TagReportData.VendorParameter custom : tag.custom()) {
      text.add("Custom" + custom.vendor() + "/" + custom.subtype() + "=" + custom.data());
    }
    return text.toString();
  }
}
