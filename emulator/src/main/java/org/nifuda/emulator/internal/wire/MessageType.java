package org.nifuda.emulator.internal.wire;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.Names;

/** The messages that a client sends, by their names in the standard. */
public enum MessageType {
  GET_READER_CAPABILITIES(1, 11),
  GET_READER_CONFIG(2, 12),
  SET_READER_CONFIG(3, 13),
  CLOSE_CONNECTION(14, 4),
  ADD_ROSPEC(20, 30),
  DELETE_ROSPEC(21, 31),
  START_ROSPEC(22, 32),
  STOP_ROSPEC(23, 33),
  ENABLE_ROSPEC(24, 34),
  DISABLE_ROSPEC(25, 35),
  GET_ROSPECS(26, 36),
  ADD_ACCESSSPEC(40, 50),
  DELETE_ACCESSSPEC(41, 51),
  ENABLE_ACCESSSPEC(42, 52),
  DISABLE_ACCESSSPEC(43, 53),
  GET_ACCESSSPECS(44, 54),
  GET_SUPPORTED_VERSION(46, 56),
  SET_PROTOCOL_VERSION(47, 57),
  CLIENT_REQUEST_OP_RESPONSE(55, 100),
  GET_REPORT(60, 100),
  ENABLE_EVENTS_AND_REPORTS(64, 100),
  KEEPALIVE_ACK(72, 100),
  ERROR_MESSAGE(100, 100),
  CUSTOM_MESSAGE(1023, 100);

  // What a reader sends unasked.
  public static final int RO_ACCESS_REPORT = 61;
  public static final int KEEPALIVE = 62;
  public static final int READER_EVENT_NOTIFICATION = 63;

  private static final Map<Integer, MessageType> BY_NUMBER =
      Arrays.stream(values()).collect(Collectors.toMap(MessageType::number, type -> type));

  private final int number;
  private final int response;

  MessageType(int number, int response) {
    this.number = number;
    this.response = response;
  }

  static @Nullable MessageType of(int number) {
    return BY_NUMBER.get(number);
  }

  /** Refuses a name that is not that of a message from a client. */
  public static void requireName(String name) {
    List<String> names = Arrays.stream(values()).map(MessageType::name).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(Names.unknown("message", name, names));
    }
  }

  public int number() {
    return number;
  }

  /** Returns the type that carries this one's status: its response, or else ERROR_MESSAGE. */
  public int response() {
    return response;
  }
}
