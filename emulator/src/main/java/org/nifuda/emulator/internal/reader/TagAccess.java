package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.internal.gen2.Outcome;
import org.nifuda.emulator.internal.gen2.Placement;
import org.nifuda.emulator.internal.gen2.Reply;
import org.nifuda.emulator.internal.gen2.Transponder;
import org.nifuda.emulator.internal.spec.AccessTuning;
import org.nifuda.emulator.internal.spec.OpSpec;
import org.nifuda.tagformat.Octets;

/** The air commands sent to one singulated tag. It can fall silent between any two. */
final class TagAccess {
  private final Reader reader;
  private final Placement placement;
  private final Transponder tag;
  private final BooleanSupplier carrierOn;
  private final AirTime figures;
  private final List<Sighting.Result> results = new ArrayList<>(0);
  private Duration airTime;

  /** Gen2's secured state, which lasts for the rest of the singulation. */
  private boolean secured;

  TagAccess(Reader reader, Placement placement, BooleanSupplier carrierOn) {
    this.reader = reader;
    this.placement = placement;
    this.carrierOn = carrierOn;
    tag = placement.transponder();
    secured = tag.accessPassword() == 0;
    figures = reader.setup.airTime();
    airTime = figures.singulation();
  }

  List<Sighting.Result> results() {
    return results;
  }

  /** Returns the time that the singulation and the commands so far have taken. */
  Duration airTime() {
    return airTime;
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
    if (!isThere()) {
      return Reply.of(Outcome.TAG_LOST);
    }
    int password = opSpec.head().password();
    // A reader sends Access only when it is given a password.
    if (password != 0 && !(opSpec instanceof OpSpec.Kill)) {
      secured = password == tag.accessPassword();
      if (!secured) {
        return Reply.of(Outcome.WRONG_PASSWORD);
      }
    }
    if (opSpec instanceof OpSpec.Write write) {
      return write(write, write.isBlockWrite() ? tuning.blockWords().orElseThrow() : 1);
    }
    boolean stores =
        !(opSpec instanceof OpSpec.Read
            || (opSpec instanceof OpSpec.Permalock blocks && blocks.query()));
    return hears(stores ? figures.write() : figures.read())
        ? single(opSpec)
        : Reply.of(Outcome.NO_RESPONSE);
  }

  /** Carries out an OpSpec that is one command. */
  private Reply single(OpSpec opSpec) {
    if (opSpec instanceof OpSpec.Read read) {
      if (read.bank() == Bank.USER) {
        reader.userMemoryReads.incrementAndGet();
      }
      return tag.read(read.bank(), read.address(), read.count(), secured);
    }
    if (opSpec instanceof OpSpec.Kill) {
      return Reply.of(tag.kill(opSpec.head().password()));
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
    if (!hears(figures.write())) {
      return Outcome.NO_RESPONSE;
    }
    Outcome outcome = words > 1 && !tag.silicon().isImpinj() ? Outcome.TAG_ERROR : Outcome.SUCCESS;
    for (int i = from; i < from + words && outcome == Outcome.SUCCESS; i++) {
      outcome = isThere() ? word(write, i) : Outcome.TAG_LOST;
    }
    return outcome;
  }

  private Outcome word(OpSpec.Write write, int index) {
    int word = (write.data().get(2 * index) << 8) | write.data().get(2 * index + 1);
    Optional<Faults.Hit<Fault.TagLeaves>> leaving =
        reader.faults.roll(Fault.TagLeaves.class, Fault.TagLeaves::probability);
    Outcome outcome = Outcome.TAG_LOST;
    if (leaving.isEmpty() || leaving.get().dice().nextBoolean()) {
      outcome =
          tag.write(write.bank(), write.address() + index, word, secured, old -> settle(old, word));
    }
    leaving.ifPresent(hit -> leave(hit.fault()));
    return leaving.isPresent() ? Outcome.TAG_LOST : outcome;
  }

  private int settle(int old, int word) {
    int changing = old ^ word;
    return reader
        .faults
        .roll(Fault.WeakWrite.class, Fault.WeakWrite::probability)
        .map(hit -> word ^ ((changing & hit.dice().nextInt()) | Integer.lowestOneBit(changing)))
        .orElse(word);
  }

  private void leave(Fault.TagLeaves fault) {
    fault.returnsAfter().ifPresentOrElse(time -> reader.later(time, tag.stepOut()), tag::leave);
  }

  private boolean isThere() {
    return placement.answers() && carrierOn.getAsBoolean();
  }

  /** Sends a command that takes {@code time}, and returns whether the tag heard it. */
  private boolean hears(Duration time) {
    airTime = airTime.plus(time);
    return reader.faults.roll(Fault.NoResponse.class, Fault.NoResponse::probability).isEmpty();
  }
}
