package org.nifuda.commissioning;

import java.util.Optional;
import java.util.stream.IntStream;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagAccess.LockField;
import org.nifuda.reader.TagAccess.Privilege;
import org.nifuda.reader.TagException;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** A job's dealings with access passwords and locks. Each step is safe to repeat. */
record Locker(Job job) {
  private static final int ACCESS_PASSWORD = 4;
  private static final int PASSWORD_OCTETS = 4;

  /** Returns a handle that presents the job's password if the tag needs it. */
  TagAccess open(TagAccess tag) throws TagException, ReaderException {
    Optional<Octets> password = job.accessPassword();
    if (password.isEmpty()) {
      return tag;
    }
    // A new tag's password is zero, and it would refuse ours.
    Optional<Octets> stored;
    try {
      stored = storedPassword(tag);
    } catch (TagException e) {
      if (e.reason() != TagException.Reason.UNSUPPORTED) {
        throw e;
      } else if (job.lock().equals(Optional.of(Job.Lock.PASSWORD))) {
        throw new TagException(
            e.reason(), "it has no password to be locked with, and can only be locked for ever");
      }
      return tag;
    }
    if (job.lock().equals(Optional.of(Job.Lock.PASSWORD))
        && !job.overwrites()
        && stored.filter(it -> !isPartOf(it, password.get())).isPresent()) {
      throw new TagException(
          TagException.Reason.WRONG_PASSWORD,
          "it has another access password, which only an overwrite replaces");
    }
    return stored.isEmpty() || stored.equals(password)
        ? tag.withAccessPassword(password.get())
        : tag;
  }

  /**
   * Applies the job's lock, if it has one, to a record of {@code length} octets. {@code opened} is
   * what {@link #open} returned.
   */
  void lock(TagAccess opened, TagType type, int length) throws TagException, ReaderException {
    boolean permanent = job.lock().equals(Optional.of(Job.Lock.PERMALOCK));
    if (permanent && type.hasDsfidInMemory()) {
      opened.lock(LockField.USER, Privilege.PERMALOCK);
    } else if (permanent) {
      opened.permalockBlocks(0, length);
      opened.lock(LockField.DSFID, Privilege.PERMALOCK);
    } else if (job.lock().isPresent()) {
      Octets password = job.accessPassword().orElseThrow();
      TagAccess secured = opened.withAccessPassword(password);
      if (!storedPassword(opened).equals(Optional.of(password))) {
        opened.write(Bank.RESERVED, ACCESS_PASSWORD, password);
      }
      // A tag takes these only with the password that it has stored, which is the read-back.
      secured.lock(LockField.USER, Privilege.LOCK);
      secured.lock(LockField.ACCESS_PASSWORD, Privilege.LOCK);
      // On some chips the two passwords are one value.
      secured.lock(LockField.KILL_PASSWORD, Privilege.LOCK);
    }
  }

  /** Returns whether {@code stored} is zero, our password, or what a torn write of that leaves. */
  private static boolean isPartOf(Octets stored, Octets password) {
    return IntStream.range(0, PASSWORD_OCTETS)
        .allMatch(i -> (stored.get(i) & ~password.get(i)) == 0);
  }

  private static Optional<Octets> storedPassword(TagAccess tag)
      throws TagException, ReaderException {
    try {
      return Optional.of(tag.read(Bank.RESERVED, ACCESS_PASSWORD, PASSWORD_OCTETS));
    } catch (TagException e) {
      if (e.reason() == TagException.Reason.TAG_ERROR
          || (e.reason().isRefusal() && e.reason() != TagException.Reason.UNSUPPORTED)) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
