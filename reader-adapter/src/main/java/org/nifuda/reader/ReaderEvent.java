package org.nifuda.reader;

/** Something that happened at a reader. A release may add kinds. */
public sealed interface ReaderEvent {
  /** Returns a line for a person. */
  String message();

  /** An input port changed its level. */
  record Input(int port, boolean high) implements ReaderEvent {
    @Override
    public String message() {
      return "input " + port + " is " + (high ? "high" : "low");
    }
  }

  /** An antenna was plugged in or unplugged. */
  record Antenna(int antenna, boolean connected) implements ReaderEvent {
    @Override
    public String message() {
      return "antenna " + antenna + (connected ? " is connected" : " is unplugged");
    }
  }

  /** Trouble that the reader goes on in spite of, such as reports that it had to drop. */
  record Warning(String message) implements ReaderEvent {}

  /** The link broke, or an attempt to make it again failed in a new way. */
  record LinkLost(String message) implements ReaderEvent {}

  /** The link is back. */
  record LinkRestored() implements ReaderEvent {
    @Override
    public String message() {
      return "the link is back";
    }
  }
}
