package org.nifuda.reader.internal.serial.iso15693;

import java.util.List;
import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.reader.internal.serial.iso15693.Chip.Trait;

/** Reads, writes and locks the DSFID or the AFI of a tag that has been surveyed. */
record RegisterAccess(Vicc tag, Register register) {
  int read() throws TagException, ReaderException {
    requirePresent();
    try {
      if (!tag.chip.has(Trait.NO_SYSTEM_INFO)) {
        return tag.systemInfo(tag.chip).get(register);
      }
      int dsfid =
          tag.confirmed(
              () -> tag.coupler.inventoriedDsfid(tag.uid), it -> it == tag.expected(register));
      tag.expect(register, dsfid);
      return dsfid;
    } catch (ViccError e) {
      throw e.during("reading its " + register);
    }
  }

  void write(int value) throws TagException, ReaderException {
    requirePresent();
    int before = tag.expected(register);
    tag.expect(register, value);
    Optional<ViccError> error = send(value, () -> read() == value);
    if (error.isPresent()) {
      tag.expect(register, before);
      throw explain(error.get());
    }
  }

  /** No command tells whether it is locked, so it is given the value that it has. */
  void requireWritable() throws TagException, ReaderException {
    requirePresent();
    Optional<ViccError> error = rewrite();
    if (error.isPresent()) {
      throw explain(error.get());
    }
  }

  void lock() throws TagException, ReaderException {
    read();
    Optional<ViccError> error =
        new Change(tag)
            .make(chip -> tag.coupler.lockRegister(tag.uid, chip, register), this::isLocked);
    if (error.isPresent() && error.get().code() != ViccError.ALREADY_LOCKED && !isLocked()) {
      throw error.get().during("locking its " + register);
    }
  }

  private boolean isLocked() throws TagException, ReaderException {
    // Silence may be the radio's fault, so it counts only from a chip that never gives errors.
    return rewrite()
        .filter(
            error ->
                meansLocked(error) && (!error.isSilence() || tag.chip.has(Trait.SILENT_ON_ERROR)))
        .isPresent();
  }

  private Optional<ViccError> rewrite() throws TagException, ReaderException {
    int value = tag.expected(register);
    return send(
        value,
        () -> {
          if (read() != value) {
            throw new TagException(
                Reason.TAG_ERROR, "its " + register + " changed after it was read");
          }
          return false;
        });
  }

  private Optional<ViccError> send(int value, Change.Check check)
      throws TagException, ReaderException {
    return new Change(tag)
        .make(chip -> tag.coupler.writeRegister(tag.uid, chip, register, value), check);
  }

  /** ICODE chips give no reason, and EM chips, which answer a read meanwhile, say nothing. */
  private static boolean meansLocked(ViccError error) {
    return error.isSilence()
        || List.of(ViccError.LOCKED, ViccError.ALREADY_LOCKED, ViccError.NO_REASON)
            .contains(error.code());
  }

  private TagException explain(ViccError error) {
    if (!meansLocked(error)) {
      return error.during("writing its " + register);
    }
    return new TagException(
        error.isSilence() ? Reason.NO_ANSWER : Reason.LOCKED,
        "its %s %s locked at %s"
            .formatted(
                register,
                error.isSilence() ? "seems to be" : "is",
                Bytes.of(tag.expected(register))));
  }

  private void requirePresent() throws TagException {
    boolean absent =
        register == Register.DSFID
            ? tag.chip.has(Trait.NO_DSFID)
            : tag.chip.has(Trait.NO_SYSTEM_INFO) || tag.expected(register) == SystemInfo.ABSENT;
    if (absent) {
      throw new TagException(
          Reason.UNSUPPORTED, tag.chipName() + " has no " + register + " that can be read");
    }
  }
}
