package org.nifuda.emulator.internal.iso15693;

/** A way in which a chip differs from a plain one. */
enum Quirk {
  /** A write or a lock without the option flag gets error 03. */
  DEMANDS_OPTION,
  /** A write or a lock with the option flag gets error 03. */
  REFUSES_OPTION,
  /** Every error is 0F, and only a tag that is addressed or selected gives it. */
  VAGUE_ERRORS,
  /** It never gives an error. */
  SILENT_ERRORS,
  /** A read that runs past the end succeeds, with fewer blocks. */
  SHORT_READS,
  /** A read must stay inside a sector of 32 blocks. */
  SECTORS,
  /** Block numbers have two octets, and the request must have the protocol extension flag. */
  PROTOCOL_EXTENSION,
  /** It has the commands from 30 up. */
  EXTENDED_COMMANDS,
  /** A counter follows user memory, and is reported as a block of it. */
  COUNTER,
  /** Two blocks of UID and one that starts with the AFI follow user memory. There is no DSFID. */
  SYSTEM_BLOCKS,
  /** It does not hear a request for two subcarriers. */
  ONE_SUBCARRIER
}
