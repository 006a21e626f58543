package org.nifuda.emulator.internal.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.internal.iso15693.Hazards;
import org.nifuda.tagformat.Octets;

/** The faults in force, and the dice that decide when they strike. */
final class Faults implements Hazards {
  private final RandomGenerator random;
  private final List<HfFault> lasting = new ArrayList<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<HfFault.At> due = new ArrayList<>();
  private long requests;

  private record Waiting(HfFault.At fault, long request) {}

  Faults(long seed) {
    random = new SplittableRandom(seed);
  }

  RandomGenerator random() {
    return random;
  }

  void inject(HfFault fault) {
    if (fault instanceof HfFault.At at) {
      waiting.add(new Waiting(at, requests + at.nth()));
    } else if (!lasting.contains(fault)) {
      lasting.add(fault);
    }
  }

  void clear(Predicate<HfFault> which) {
    lasting.removeIf(which);
    waiting.removeIf(each -> which.test(each.fault()));
  }

  /** Counts a request, and makes ready the faults that have waited for it. */
  void nextRequest() {
    requests++;
    due.clear();
    waiting.stream()
        .filter(each -> each.request() == requests)
        .forEach(each -> due.add(each.fault()));
    waiting.removeIf(each -> each.request() == requests);
  }

  /** Returns, once, a fault of a kind that has waited for this request. */
  <T extends HfFault> Optional<T> takeDue(Class<T> kind) {
    return takeDueAsInjected(kind).map(at -> kind.cast(at.fault()));
  }

  Optional<HfFault.At> takeDueAsInjected(Class<? extends HfFault> kind) {
    Optional<HfFault.At> fault = due.stream().filter(at -> kind.isInstance(at.fault())).findFirst();
    fault.ifPresent(due::remove);
    return fault;
  }

  /** Returns the fault of a kind that strikes on this occasion. */
  <T extends HfFault> Optional<T> strike(Class<T> kind, ToDoubleFunction<T> probability) {
    return takeDue(kind)
        .or(
            () ->
                lasting.stream()
                    .filter(kind::isInstance)
                    .map(kind::cast)
                    .filter(fault -> random.nextDouble() < probability.applyAsDouble(fault))
                    .findFirst());
  }

  @Override
  public boolean missesInventory() {
    return strike(HfFault.MissedRead.class, HfFault.MissedRead::probability).isPresent();
  }

  @Override
  public boolean missesCommand() {
    return strike(HfFault.NoResponse.class, HfFault.NoResponse::probability).isPresent();
  }

  @Override
  public boolean losesAnswer() {
    return strike(HfFault.LostAnswer.class, HfFault.LostAnswer::probability).isPresent();
  }

  @Override
  public Octets stored(Octets old, Octets wanted) {
    if (old.equals(wanted)
        || strike(HfFault.WeakWrite.class, HfFault.WeakWrite::probability).isEmpty()) {
      return wanted;
    }
    byte[] weak = wanted.toByteArray();
    while (Octets.of(weak).equals(wanted)) {
      for (int i = 0; i < weak.length; i++) {
        weak[i] ^= (byte) ((old.get(i) ^ wanted.get(i)) & random.nextInt());
      }
    }
    return Octets.of(weak);
  }

  @Override
  public Optional<Departure> departure() {
    return takeDue(HfFault.TagLeaves.class)
        .map(fault -> new Departure(true, fault.returnsAfter()))
        .or(
            () ->
                strike(HfFault.TagLeaves.class, HfFault.TagLeaves::probability)
                    .map(fault -> new Departure(random.nextBoolean(), fault.returnsAfter())));
  }
}
