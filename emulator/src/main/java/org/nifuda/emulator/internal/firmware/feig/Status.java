package org.nifuda.emulator.internal.firmware.feig;

import org.nifuda.tagformat.Octets;

/** The status octet of a reply. */
enum Status {
  OK(0x00),
  NO_TRANSPONDER(0x01),
  WRITE_ERROR(0x03),
  PARAMETER_RANGE(0x11),
  UNKNOWN_COMMAND(0x80),
  LENGTH_ERROR(0x81),
  RF_COMMUNICATION(0x83),
  BUFFER_OVERFLOW(0x93),
  MORE_DATA(0x94),
  TAG_ERROR(0x95);

  private final int code;

  /** A status and the data that follow it. */
  record Reply(Status status, Octets data) {
    boolean isOk() {
      return status == OK;
    }
  }

  Status(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  Reply alone() {
    return with(Octets.EMPTY);
  }

  Reply with(Octets data) {
    return new Reply(this, data);
  }
}
