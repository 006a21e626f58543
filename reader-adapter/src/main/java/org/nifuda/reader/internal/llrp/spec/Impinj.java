package org.nifuda.reader.internal.llrp.spec;

import java.time.Duration;
import java.util.List;
import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.types.TLVParameter;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.Ltk;
import org.nifuda.reader.internal.llrp.wire.Request;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.reader.internal.llrp.wire.TagReportData;
import org.nifuda.tagformat.Octets;

/** Impinj's extensions, as its Octane LLRP manual lays them out. */
public final class Impinj {
  /** Impinj's enterprise number. Another make is known to claim it, so it proves nothing. */
  public static final long VENDOR = 25882;

  private static final int ENABLE_EXTENSIONS = 21;
  private static final int ENABLE_EXTENSIONS_RESPONSE = 22;
  private static final int ACCESS_SPEC_CONFIGURATION = 40;
  private static final int BLOCK_WRITE_WORD_COUNT = 41;
  private static final int TAG_REPORT_CONTENT_SELECTOR = 50;
  private static final int ENABLE_SERIALIZED_TID = 51;
  private static final int SERIALIZED_TID = 55;
  private static final int ENABLE_OPTIMIZED_READ = 65;
  private static final Octets ENABLED = Octets.parse("0001");

  private Impinj() {}

  /** The extensions in use. Each is given up for the rest of a link once the reader refuses it. */
  public enum Feature {
    FAST_ID,
    OPTIMISED_READ,
    TWO_WORD_BLOCK_WRITE
  }

  /** Asks for the extensions, and returns whether Impinj's own answer came back. */
  public static boolean enable(Link link, Duration limit) throws ReaderException {
    CUSTOM_MESSAGE message = new CUSTOM_MESSAGE();
    message.setVendorIdentifier(new UnsignedInteger(VENDOR));
    message.setMessageSubtype(new UnsignedByte(ENABLE_EXTENSIONS));
    message.setData(Ltk.bytes(Octets.zeros(4)));
    return link.probe(Request.of(message), link.version(), limit)
        .filter(response -> response.isSuccess() && response.type() == Header.CUSTOM_MESSAGE)
        .map(Response::buffer)
        .filter(frame -> frame.getUnsignedInt(Header.LENGTH) == VENDOR)
        .filter(frame -> frame.getByte(Header.LENGTH + 4) == ENABLE_EXTENSIONS_RESPONSE)
        .isPresent();
  }

  /** Returns the ROReportSpec parameter that has each tag send its TID with its EPC. */
  static Custom fastId() {
    return custom(TAG_REPORT_CONTENT_SELECTOR, encode(custom(ENABLE_SERIALIZED_TID, ENABLED)));
  }

  /** Returns the ROReportSpec parameter for one or two reads that need no AccessSpec. */
  static Custom optimisedRead(List<Operation.Read> reads, int firstOpSpecId) {
    Octets body = ENABLED;
    int id = firstOpSpecId;
    for (Operation.Read read : reads) {
      body = body.concat(encode(read.toOpSpec(new UnsignedShort(id++), new UnsignedInteger(0))));
    }
    return custom(TAG_REPORT_CONTENT_SELECTOR, encode(custom(ENABLE_OPTIMIZED_READ, body)));
  }

  static Custom twoWordBlockWrite() {
    return custom(
        ACCESS_SPEC_CONFIGURATION, encode(custom(BLOCK_WRITE_WORD_COUNT, Octets.parse("0002"))));
  }

  /** Returns the TID that FastID added to a report, or no octets. */
  public static Octets serializedTid(TagReportData tag) {
    if (tag.custom().isEmpty()) {
      return Octets.EMPTY;
    }
    for (TagReportData.VendorParameter parameter : tag.custom()) {
      // word count:16 | TID | [ImpinjTIDParity, which is there only when the TID is damaged]
      Octets data = parameter.data();
      if (parameter.vendor() == VENDOR
          && parameter.subtype() == SERIALIZED_TID
          && data.length() >= 2
          && data.length() == 2 + 2 * (data.get(0) << 8 | data.get(1))) {
        return data.slice(2, data.length());
      }
    }
    return Octets.EMPTY;
  }

  private static Custom custom(int subtype, Octets data) {
    Custom custom = new Custom();
    custom.setVendorIdentifier(new UnsignedInteger(VENDOR));
    custom.setParameterSubtype(new UnsignedInteger(subtype));
    custom.setData(Ltk.bytes(data));
    return custom;
  }

  private static Octets encode(TLVParameter parameter) {
    return Octets.of(parameter.encodeBinary().toByteArray());
  }
}
