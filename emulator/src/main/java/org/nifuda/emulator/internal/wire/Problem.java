package org.nifuda.emulator.internal.wire;

/** What is wrong, with its status code in a message (M_) and in a parameter (P_). */
public enum Problem {
  PARAMETER_ERROR(100, 200),
  FIELD_ERROR(101, 201),
  UNEXPECTED_PARAMETER(102, 202),
  MISSING_PARAMETER(103, 203),
  DUPLICATE_PARAMETER(104, 204),
  OVERFLOW_PARAMETER(105, 205),
  UNKNOWN_PARAMETER(107, 207),
  UNSUPPORTED_PARAMETER(111, 209);

  final int inMessage;
  final int inParameter;

  Problem(int inMessage, int inParameter) {
    this.inMessage = inMessage;
    this.inParameter = inParameter;
  }
}
