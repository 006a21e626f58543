package org.nifuda.emulator.internal.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.internal.wire.Frame;
import org.nifuda.emulator.internal.wire.MessageType;

/** The faults in force, and those that wait for a message. */
public final class Faults {
  private final Reader reader;
  private final SplittableRandom seeds;
  private final List<Lasting> lasting = new ArrayList<>();
  private final List<Waiting> waiting = new ArrayList<>();

  /** Each fault has its own dice, so the number of rounds does not shift the fate of a write. */
  private record Lasting(Fault fault, SplittableRandom dice) {}

  private static final class Waiting {
    final Fault.OnMessage tie;
    int seen;

    Waiting(Fault.OnMessage tie) {
      this.tie = tie;
    }
  }

  /** A fault that has happened, with the dice that settle its details. */
  record Hit<T>(T fault, SplittableRandom dice) {}

  Faults(Reader reader, long seed) {
    this.reader = reader;
    seeds = new SplittableRandom(seed);
  }

  public void inject(Fault fault) {
    if (fault instanceof Fault.OnMessage tie) {
      waiting.add(new Waiting(tie));
    } else if (fault instanceof Fault.DropLink) {
      reader.connections.drop();
    } else if (fault instanceof Fault.StallLink stall) {
      reader.connections.stall(stall.time());
    } else if (fault instanceof Fault.HalfOpenLink) {
      reader.connections.forget();
    } else if (fault instanceof Fault.Reboot reboot) {
      reader.reboot(reboot.time());
    } else if (lasting.stream().noneMatch(each -> each.fault().equals(fault))) {
      lasting.add(new Lasting(fault, seeds.split()));
    }
  }

  public void clear(Fault fault) {
    waiting.removeIf(each -> each.tie.equals(fault));
    Fault plain = fault instanceof Fault.OnMessage tie ? tie.fault() : fault;
    lasting.removeIf(each -> each.fault().equals(plain));
    if (plain instanceof Fault.StallLink) {
      reader.connections.resume();
    } else if (plain instanceof Fault.Reboot) {
      reader.connections.comeUp();
    }
  }

  public void clearAll() {
    waiting.clear();
    lasting.clear();
    reader.connections.comeUp();
    reader.connections.resume();
  }

  boolean isBusy() {
    return lasting.stream().anyMatch(each -> each.fault() instanceof Fault.Busy);
  }

  /** Rolls the dice of the faults of one kind. */
  <T extends Fault> Optional<Hit<T>> roll(Class<T> kind, ToDoubleFunction<T> probability) {
    for (Lasting each : lasting) {
      if (kind.isInstance(each.fault())) {
        T fault = kind.cast(each.fault());
        if (each.dice().nextDouble() < probability.applyAsDouble(fault)) {
          return Optional.of(new Hit<>(fault, each.dice()));
        }
      }
    }
    return Optional.empty();
  }

  /** Has a message carried out, between the faults that wait for it. */
  void deliver(Link link, Frame frame) {
    List<Fault> onAnswer = new ArrayList<>();
    if (frame.type() != MessageType.KEEPALIVE_ACK) {
      lasting.stream().map(Lasting::fault).filter(Faults::touchesAnswer).forEach(onAnswer::add);
    }
    List<Fault> afterwards = new ArrayList<>();
    for (Fault.OnMessage tie : due(frame.name())) {
      if (touchesAnswer(tie.fault())) {
        onAnswer.add(tie.fault());
      } else if (tie.carriedOut()) {
        afterwards.add(tie.fault());
      } else {
        inject(tie.fault());
      }
    }
    link.resumeWith(
        () -> {
          if (reader.connections.isCurrent(link)) {
            link.setCorked(!afterwards.isEmpty());
            new Exchange(reader, link, frame, onAnswer).run();
            afterwards.forEach(this::inject);
            link.setCorked(false);
          }
        });
  }

  private List<Fault.OnMessage> due(String message) {
    List<Fault.OnMessage> due = new ArrayList<>();
    for (Waiting each : waiting) {
      if (each.tie.message().equals(message)
          && (each.tie.nth() == 0 || ++each.seen == each.tie.nth())) {
        due.add(each.tie);
      }
    }
    waiting.removeIf(each -> each.seen > 0 && each.seen == each.tie.nth());
    return due;
  }

  private static boolean touchesAnswer(Fault fault) {
    return fault instanceof Fault.Refuse || fault instanceof Fault.DelayAnswer;
  }
}
