package org.nifuda.emulator.internal.model;

/** What sets one reader apart from another, beyond its figures. */
public enum Trait {
  LLRP_1_1,
  UTC_CLOCK,
  BLOCK_WRITE,
  BLOCK_ERASE,
  STATE_AWARE_SINGULATION,
  /** Supports HoldEventsAndReportsUponReconnect, and the buffer level warning. */
  HOLDING,
  /** Sends a report at the end of a spec even if it has no tag in it. */
  EMPTY_REPORTS,
  /** Runs a ROSpec with an Immediate trigger again each time that it ends by itself. */
  RESTARTS_IMMEDIATE,
  /** Refuses set reserved bits, an OpSpecID of 0, a stray Tari and uneven masks. */
  PEDANTIC,
  /** Behaves as Impinj's firmware manual says, and has Impinj's extensions. */
  OCTANE,
  /** Has Zebra's defaults, adds Zebra's parameters unasked, and drops the oldest reports first. */
  ZEBRA,
  /** Gives every unsolicited message the ID 0. */
  ZERO_MESSAGE_IDS
}
