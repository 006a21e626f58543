package org.nifuda.reader.internal.llrp.wire;

import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.types.LLRPMessage;
import org.nifuda.tagformat.Octets;

/** A message to the reader, without the version and ID that the link gives it. */
public record Request(String name, int type, Octets body) {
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
