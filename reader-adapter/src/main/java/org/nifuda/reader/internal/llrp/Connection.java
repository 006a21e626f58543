package org.nifuda.reader.internal.llrp;

import io.netty.channel.Channel;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.messages.CLOSE_CONNECTION;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Notifier;
import org.nifuda.reader.internal.llrp.gen2.Air;
import org.nifuda.reader.internal.llrp.gen2.Audience;
import org.nifuda.reader.internal.llrp.gen2.Gen2Field;
import org.nifuda.reader.internal.llrp.spec.Capabilities;
import org.nifuda.reader.internal.llrp.spec.Impinj;
import org.nifuda.reader.internal.llrp.spec.Radio;
import org.nifuda.reader.internal.llrp.spec.ReportStream;
import org.nifuda.reader.internal.llrp.spec.SpecCommands;
import org.nifuda.reader.internal.llrp.spec.SpecRunner;
import org.nifuda.reader.internal.llrp.spec.SpecSlots;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.Notice;
import org.nifuda.reader.internal.llrp.wire.Tracer;

/** One link to a reader, from greeting to farewell. A reconnection makes a new one. */
final class Connection {
  private final LlrpSettings settings;
  private final Notifier notifier;
  private final Antennas antennas;
  private final Link link;
  private final ReportStream reports;
  private final @Nullable Trigger trigger;
  private final BlockingQueue<Notice> greeting = new LinkedBlockingQueue<>(1);
  private volatile boolean greeted;
  private volatile @Nullable Ready ready;

  /** What the handshake yields. */
  record Ready(Gen2Field field, Ports ports, Radio radio, boolean extensions) {}

  Connection(
      Channel channel,
      LlrpSettings settings,
      Notifier notifier,
      Antennas antennas,
      @Nullable Tracer tracer,
      Clock clock) {
    this.settings = settings;
    this.notifier = notifier;
    this.antennas = antennas;
    antennas.newLink();
    reports = new ReportStream(clock, this::warn);
    trigger = settings.trigger() == null ? null : new Trigger(settings.trigger());
    link = new Link(channel, settings.name(), settings.timeout(), this::onNotice, tracer);
    link.start(
        settings.tls() == null ? null : settings.tls().handler(channel.alloc(), settings.socket()));
  }

  /** Does the handshake. If that fails, the link is closed. */
  void open() throws ReaderException {
    try {
      Handshake handshake = new Handshake(link, settings);
      handshake.awaitGreeting(greeting);
      greeted = true;
      SpecSlots slots = new SpecSlots(link);
      slots.clear();
      Capabilities capabilities = handshake.capabilities();
      Radio radio = Radio.of(settings.radio(), capabilities);
      if (settings.negotiate()) {
        handshake.negotiate();
      }
      Set<Impinj.Feature> features = handshake.extensions(capabilities);
      handshake.configure(capabilities);
      Ports ports = new Ports(link, capabilities, settings.timeout());
      if (trigger != null) {
        trigger.arm(ports);
      }
      SpecRunner runner = new SpecRunner(link, slots, reports, radio, features);
      ready =
          new Ready(
              new Gen2Field(new Air(runner, radio, capabilities)),
              ports,
              radio,
              !features.isEmpty());
    } catch (ReaderException e) {
      throw e.reason() == Reason.LINK_LOST
          ? new ReaderException(Reason.UNREACHABLE, String.valueOf(e.getMessage()), e)
          : e;
    } finally {
      if (ready == null) {
        close();
      }
    }
  }

  /** Returns the means to work, or throws why the link has ended. */
  Ready ready() throws ReaderException {
    link.requireUp();
    return Objects.requireNonNull(ready);
  }

  boolean isUp() {
    return ready != null && link.failure().isEmpty();
  }

  boolean awaitTrigger(Deadline deadline) throws ReaderException {
    return trigger == null || trigger.await(deadline);
  }

  void looked() {
    if (trigger != null) {
      trigger.looked();
    }
  }

  void watch(Consumer<List<TagRead>> listener, BooleanSupplier stop) throws ReaderException {
    Ready means = ready();
    List<Integer> used = means.radio().antennas();
    antennas.announce(means.ports(), used);
    Audience audience =
        new Audience(
            antennas.before(listener, used),
            this::warn,
            trigger == null ? () -> true : trigger::take,
            stop);
    means
        .field()
        .watch(settings.radio().session(), settings.radio().filter(), settings.expert(), audience);
  }

  private void warn(String text) {
    notifier.event(new ReaderEvent.Warning(text));
  }

  private void onNotice(Notice notice) {
    if (notice instanceof Notice.ForUser news
        && news.event() instanceof ReaderEvent.Antenna event) {
      antennas.changed(event);
    } else if (notice instanceof Notice.ForUser news) {
      if (trigger != null) {
        trigger.onEvent(news.event());
      }
      notifier.event(news.event());
    } else if (notice instanceof Notice.ConnectionAttempt attempt) {
      if (attempt.status() == 4) {
        warn("another client tried to connect to the reader");
      } else {
        greeting.offer(notice);
      }
    } else {
      reports.add(notice);
    }
    if (notice instanceof Notice.Down down) {
      greeting.offer(notice);
      if (ready != null && down.cause().reason() == Reason.LINK_LOST) {
        notifier.event(new ReaderEvent.LinkLost(String.valueOf(down.cause().getMessage())));
      }
    }
  }

  /**
   * Specs outlive a connection, so they are deleted first. A reader that refused us gets nothing.
   */
  void close() {
    link.close(
        greeted
            ? List.of(
                SpecCommands.deleteAccessSpec(0),
                SpecCommands.deleteRoSpec(0),
                new CLOSE_CONNECTION())
            : List.of());
  }
}
