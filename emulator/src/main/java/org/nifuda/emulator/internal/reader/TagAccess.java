package org.nifuda.emulator.internal.reader;

import java.util.ArrayList;
import java.util.List;
import org.nifuda.emulator.internal.gen2.Outcome;
import org.nifuda.emulator.internal.gen2.Placement;
import org.nifuda.emulator.internal.gen2.Reply;
import org.nifuda.emulator.internal.gen2.Transponder;
import org.nifuda.emulator.internal.spec.AccessTuning;
import org.nifuda.emulator.internal.spec.OpSpec;
import org.nifuda.tagformat.Octets;

/** The air commands sent to one singulated tag. It can fall silent between any two. */
final class TagAccess {
  private final Placement placement;
  private final Transponder tag;
  private final List<Sighting.Result> results = new ArrayList<>(0);

  /** Gen2's secured state, which lasts for the rest of the singulation. */
  private boolean secured;

  TagAccess(Placement placement) {
    this.placement = placement;
    tag = placement.transponder();
    secured = tag.accessPassword() == 0;
  }

  List<Sighting.Result> results() {
    return results;
  }

  void executeUntilFailure(List<OpSpec> opSpecs, AccessTuning tuning) {
    for (OpSpec opSpec : opSpecs) {
      if (!execute(opSpec, tuning)) {
        return;
      }
    }
  }

  /** Carries out an OpSpec, keeps its result, and returns whether it succeeded. */
  boolean execute(OpSpec opSpec, AccessTuning tuning) {
    Reply reply = attempt(opSpec, tuning);
    int retries = tuning.retries().orElseThrow();
    while (reply.outcome() == Outcome.NO_RESPONSE && retries-- > 0) {
      reply = attempt(opSpec, tuning);
    }
    results.add(new Sighting.Result(opSpec.head().type(), opSpec.head().id(), reply));
    return reply.succeeded();
  }

  private Reply attempt(OpSpec opSpec, AccessTuning tuning) {
    if (!placement.answers()) {
      return Reply.of(Outcome.TAG_LOST);
    }
    int password = opSpec.head().password();
    if (opSpec instanceof OpSpec.Kill) {
      return Reply.of(tag.kill(password));
    }
    // A reader sends Access only when it is given a password.
    if (password != 0) {
      secured = password == tag.accessPassword();
      if (!secured) {
        return Reply.of(Outcome.WRONG_PASSWORD);
      }
    }
    if (opSpec instanceof OpSpec.Read read) {
      return tag.read(read.bank(), read.address(), read.count(), secured);
    }
    if (opSpec instanceof OpSpec.Write write) {
      return write(write, write.isBlockWrite() ? tuning.blockWords().orElseThrow() : 1);
    }
    if (!secured) {
      return Reply.of(Outcome.WRONG_PASSWORD);
    }
    if (opSpec instanceof OpSpec.Permalock permalock) {
      return tag.permalockBlocks(permalock.bank(), permalock.pointer(), permalock.mask());
    }
    return Reply.of(tag.lock(((OpSpec.Lock) opSpec).payload()));
  }

  /** Writes in commands of up to {@code blockWords}; one of two words starts at an even address. */
  private Reply write(OpSpec.Write write, int blockWords) {
    int total = write.data().length() / 2;
    int acknowledged = 0;
    Outcome outcome = Outcome.SUCCESS;
    while (acknowledged < total && outcome == Outcome.SUCCESS) {
      boolean even = (write.address() + acknowledged) % 2 == 0;
      int words = even ? Math.min(blockWords, total - acknowledged) : 1;
      outcome = command(write, acknowledged, words);
      acknowledged += outcome == Outcome.SUCCESS ? words : 0;
    }
    return new Reply(outcome, Octets.EMPTY, acknowledged);
  }

  private Outcome command(OpSpec.Write write, int from, int words) {
    if (words > 1 && !tag.silicon().isImpinj()) {
      return Outcome.TAG_ERROR;
    }
    Outcome outcome = Outcome.SUCCESS;
    for (int i = from; i < from + words && outcome == Outcome.SUCCESS; i++) {
      int word = (write.data().get(2 * i) << 8) | write.data().get(2 * i + 1);
      outcome =
          placement.answers()
              ? tag.write(write.bank(), write.address() + i, word, secured, old -> word)
              : Outcome.TAG_LOST;
    }
    return outcome;
  }
}
