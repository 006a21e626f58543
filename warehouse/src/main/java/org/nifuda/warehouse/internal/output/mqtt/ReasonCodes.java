package org.nifuda.warehouse.internal.output.mqtt;

import java.io.IOException;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.Refused;

/** What a broker's codes mean: those of MQTT 5 from 0x80, and below it those of a 3.1.1 CONNACK. */
final class ReasonCodes {
  static final int FIRST_FAILURE = 0x80;
  static final int PACKET_TOO_LARGE = 0x95;
  static final int QOS_NOT_SUPPORTED = 0x9B;

  private static final int PAYLOAD_FORMAT_INVALID = 0x99;

  private ReasonCodes() {}

  /** Returns the failure of a message: a {@link Refused} if it is the content. */
  static IOException ofPublish(String topic, int code) {
    String message = "the broker did not take a message on " + Reasons.quote(topic) + explain(code);
    return code == PACKET_TOO_LARGE || code == PAYLOAD_FORMAT_INVALID
        ? new Refused(message)
        : new IOException(message);
  }

  static String explain(int code) {
    String meaning =
        switch (code) {
          case 0x01, 0x84 -> "it does not speak this MQTT; check version";
          case 0x02, 0x85 -> "the client's id is not valid; give another clientId";
          case 0x03, 0x88, 0x89, 0x8B -> "it is busy or stopping, and will be tried again";
          case 0x04, 0x86 -> "check username and password";
          case 0x05, 0x87 -> "not authorised; check username, password and the broker's ACL";
          case 0x8E -> "another client has this id; give each its own clientId";
          case 0x90 -> "the topic is not valid there; check topic and status";
          case PACKET_TOO_LARGE -> "it is over the broker's size limit";
          case 0x96, 0x97, 0x9F -> "a quota of the broker is used up";
          case PAYLOAD_FORMAT_INVALID -> "the payload is not valid there";
          case 0x9A -> "it retains no messages; say status: false";
          case QOS_NOT_SUPPORTED -> "it does not allow QoS 1; raise its limit";
          default -> "see the broker's log";
        };
    return " (code 0x%02X): %s".formatted(code, meaning);
  }
}
