package org.nifuda.commissioning;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Content;

/** Decides what a job may do with a tag, from what it holds and what the ledger says. */
record Triage(Books books, Job job) {
  /** The decision. */
  sealed interface Verdict {}

  /** Nothing is to be written. */
  record Leave(Outcome outcome) implements Verdict {}

  /**
   * The tag is to be written, or its writing finished.
   *
   * @param claim the reservation to go on with; null if it needs a new ucode
   */
  record Write(Tag tag, Memory.Image image, @Nullable Claim claim) implements Verdict {
    /** Returns whether the tag already holds its ucode, and only the ledger is behind. */
    boolean isWhole() {
      return claim != null && tag.ucode().equals(Optional.of(claim.ucode()));
    }
  }

  Verdict of(Tag tag) throws LedgerException {
    if (!(tag.memory() instanceof Memory.Image image)) {
      return new Leave(new Outcome.Skipped(tag));
    }
    if (image.content() instanceof Content.Ok ok) {
      Optional<Claim> known = books.reservations().claimOn(ok.ucode());
      Optional<Claim> own = known.filter(claim -> claim.isFor(tag));
      if (own.filter(Claim::reserved).isPresent()) {
        return write(tag, image, own.get());
      }
      // A job that is run again must not overwrite its own work.
      boolean done =
          own.filter(claim -> !claim.retired() && books.supply().owns(claim)).isPresent();
      if (done || !job.overwrites() || image.octets().length() < image.type().octetsNeeded()) {
        return new Leave(
            new Outcome.Already(tag, own.isEmpty(), known.filter(Claim::retired).isPresent()));
      }
    }
    List<Claim> reserved = books.reservations().reservedFor(tag.id());
    List<Claim> begun = reserved.stream().filter(claim -> couldHaveMade(claim, image)).toList();
    boolean blank = image.content() instanceof Content.Blank;
    if (!blank && !job.overwrites() && begun.isEmpty()) {
      return new Leave(new Outcome.Skipped(tag));
    }
    if (tag.id().serialised()) {
      return write(tag, image, reserved.isEmpty() ? null : reserved.get(0));
    }
    // Look-alikes share one name in the ledger. Only memory that fits one reservation, and no
    // other,
    // shows that this is the tag that it was made for.
    boolean proven =
        !blank
            && begun.size() == 1
            && !begun.get(0).sealed()
            && plan(begun.get(0), image).explainsExactly(begun.get(0).replaced(), image.octets());
    return write(tag, image, proven ? begun.get(0) : null);
  }

  private Verdict write(Tag tag, Memory.Image image, @Nullable Claim claim) {
    if (claim != null
        && !books.supply().owns(claim)
        && job.lock().equals(Optional.of(Job.Lock.PERMALOCK))) {
      return new Leave(
          new Outcome.Failed(
              tag,
              claim.ucode(),
              "another job began it, and this one will not lock that job's ucode for ever; finish"
                  + " that job",
              Outcome.Remedy.SET_ASIDE));
    }
    return new Write(tag, image, claim);
  }

  private static boolean couldHaveMade(Claim claim, Memory.Image image) {
    return plan(claim, image).couldExplain(claim.replaced(), image.octets());
  }

  private static WritePlan plan(Claim claim, Memory.Image image) {
    return new WritePlan(claim.record(), image.blockSize());
  }
}
