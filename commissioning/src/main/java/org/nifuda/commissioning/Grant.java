package org.nifuda.commissioning;

/** The ledger's answer to a request for a ucode. */
sealed interface Grant {
  /** The reservation is on the disk. */
  record Reserved(Claim claim) implements Grant {}

  /** The range has no free ucode. */
  record UsedUp() implements Grant {}

  /** Another job has dealt with the tag since its memory was read. */
  record Contested() implements Grant {}
}
