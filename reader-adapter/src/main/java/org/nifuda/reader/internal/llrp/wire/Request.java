package org.nifuda.reader.internal.llrp.wire;

import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.types.LLRPMessage;
import org.nifuda.tagformat.Octets;

/** A message to the reader, without the version and ID that the link gives it. */
public record Request(String name, int type, Octets body) {
  /** Asks for the reads that the reader has not reported yet. */
  public static final Request GET_REPORT =
      new Request("GET_REPORT", Header.GET_REPORT, Octets.EMPTY);

  /** Encodes a message that was built with LTKJava. */
  public static Request of(LLRPMessage message) {
    try {
      byte[] frame = message.encodeBinary();
      return new Request(
          message.getName(),
          message.getTypeNum().intValue(),
          Octets.copyOfRange(frame, Header.LENGTH, frame.length));
    } catch (InvalidLLRPMessageException e) {
      throw new IllegalStateException("cannot encode " + message.getName(), e);
    }
  }
}
