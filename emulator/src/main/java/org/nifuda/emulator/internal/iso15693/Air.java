package org.nifuda.emulator.internal.iso15693;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/** A reader's field: it carries requests to the tags, and their answers back. It takes no time. */
public final class Air {
  private final Vicinity vicinity;
  private final Hazards hazards;
  private final BiConsumer<Duration, Runnable> timer;
  private final List<Vicc.Answer> answers = new ArrayList<>();
  private final Set<Vicc> interrupted = new HashSet<>();
  private @Nullable Vicc lastHeard;
  private boolean on;
  private int eofs;

  public Air(Vicinity vicinity, Hazards hazards, BiConsumer<Duration, Runnable> timer) {
    this.vicinity = vicinity;
    this.hazards = hazards;
    this.timer = timer;
  }

  /** Switches the field. Without it, no tag stays quiet or selected. */
  public void setField(boolean wanted) {
    if (on && !wanted) {
      vicinity.viccs().forEach(Vicc::losePower);
      interrupted.addAll(vicinity.viccs());
    }
    on = wanted;
  }

  /** Sends a request, without its CRC. It ends the inventory or the write that awaited an EOF. */
  public Reception send(Octets frame) {
    answers.clear();
    interrupted.clear();
    eofs = 0;
    Request.parse(frame).filter(request -> on).ifPresent(this::deliver);
    return listen();
  }

  /** Sends a lone EOF: the next slot of an inventory, or the call for a write's answer. */
  public Reception sendEof() {
    eofs++;
    return listen();
  }

  /** Returns every response to an inventory request, as a faultless anticollision finds them. */
  public List<Octets> survey(Octets inventory) {
    send(inventory);
    List<Octets> frames = answers.stream().map(Vicc.Answer::frame).distinct().toList();
    answers.clear();
    return frames;
  }

  /** Returns the tag that has answered last since this was called before. */
  public Optional<Vicc> takeLastHeard() {
    Optional<Vicc> tag = Optional.ofNullable(lastHeard);
    lastHeard = null;
    return tag;
  }

  public void sendAway(Vicc tag, Optional<Duration> returnsAfter) {
    Runnable back = vicinity.takeOut(tag);
    interrupted.add(tag);
    returnsAfter.ifPresent(time -> timer.accept(time, back));
  }

  Hazards hazards() {
    return hazards;
  }

  /** Returns whether a tag has had power ever since the last request. */
  boolean powers(Vicc tag) {
    return on && !interrupted.contains(tag) && vicinity.contains(tag);
  }

  private void deliver(Request request) {
    Optional<Inventory> inventory = Inventory.parse(request);
    for (Vicc tag : vicinity.viccs()) {
      if (request.has(Flags.TWO_SUBCARRIERS) && tag.silicon().has(Quirk.ONE_SUBCARRIER)) {
        continue;
      }
      Optional<Vicc.Answer> answer =
          request.has(Flags.INVENTORY)
              ? inventory.flatMap(round -> tag.hear(round, this))
              : tag.hear(request, this);
      answer.ifPresent(answers::add);
    }
  }

  private Reception listen() {
    List<Vicc.Answer> due =
        answers.stream().filter(answer -> answer.eofs() == eofs && powers(answer.tag())).toList();
    List<Vicc.Answer> strong = due.stream().filter(answer -> !answer.tag().isWeak()).toList();
    List<Vicc.Answer> heard = strong.isEmpty() ? due : strong;
    heard.forEach(answer -> lastHeard = answer.tag());
    return new Reception(
        heard.stream().map(Vicc.Answer::frame).distinct().toList(),
        heard.stream().allMatch(Vicc.Answer::late));
  }
}
