package org.nifuda.emulator.internal.serial;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.internal.firmware.Firmware;
import org.nifuda.emulator.internal.firmware.cr95hf.Cr95hf;
import org.nifuda.emulator.internal.firmware.feig.Feig;
import org.nifuda.emulator.internal.firmware.feig.Model;
import org.nifuda.emulator.internal.firmware.trf.Trf;
import org.nifuda.emulator.internal.firmware.trf.Version;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Vicc;
import org.nifuda.emulator.internal.iso15693.Vicinity;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.emulator.internal.port.Port;
import org.nifuda.tagformat.Octets;

/** A reader and its cable. All but the log is used on the emulator's thread alone. */
public final class Device {

  private final HfProfile profile;
  private final Port port;
  private final Loop loop;
  private final Faults faults;
  private final Air air;
  private final Firmware firmware;
  private final Transmitter transmitter;
  private final RequestLog log = new RequestLog();
  private final int baud;
  private @Nullable Outage outage;
  private @Nullable Runnable afterFirstRequest;
  private boolean plugged;
  private long powerCuts;
  private long lastOctetNanos = System.nanoTime();

  /** The fault that has unplugged the reader, and the timer that ends it. */
  private record Outage(HfFault cause, Future<?> end) {}

  public Device(
      HfProfile profile, @Nullable Integer baud, long seed, Vicinity tags, Port port, Loop loop) {
    this.profile = profile;
    this.port = port;
    this.loop = loop;
    faults = new Faults(seed);
    air = new Air(tags, faults, loop::later);
    firmware = firmwareOf(profile, air);
    transmitter = new Transmitter(port, loop, faults);
    this.baud = Objects.requireNonNullElse(baud, firmware.usualBaud());
  }

  public static Firmware firmwareOf(HfProfile profile, Air air) {
    return switch (profile) {
      case FEIG_CPR -> new Feig(Model.CPR, air);
      case FEIG_MR102 -> new Feig(Model.MR102, air);
      case FEIG_LR1002 -> new Feig(Model.LR1002, air);
      case CR95HF -> new Cr95hf(air);
      case TRF7960 -> new Trf(Version.TRF7960, air);
      case TRF7970A -> new Trf(Version.TRF7970A, air);
    };
  }

  /** Returns the reader's address. It must be plugged in. */
  public String address() {
    boolean unusual = baud != firmware.usualBaud() && port.clientBaud().isPresent();
    return profile.scheme() + port.address() + (unusual ? "?baud=" + baud : "");
  }

  public RequestLog log() {
    return log;
  }

  public boolean isPlugged() {
    return plugged;
  }

  public void afterFirstRequest(Runnable task) {
    afterFirstRequest = task;
  }

  public void plug() {
    forgetOutage();
    if (!plugged) {
      port.openUnchecked(baud, this::receive);
      firmware.powerUp();
      plugged = true;
    }
  }

  public void unplug() {
    forgetOutage();
    if (plugged) {
      plugged = false;
      powerCuts++;
      air.setField(false);
      transmitter.drop();
      port.shut();
    }
  }

  public void shutDown() {
    unplug();
    port.release();
  }

  public void inject(HfFault fault) {
    if (fault instanceof HfFault.Unplug unplug) {
      beginOutage(fault, unplug);
    } else {
      faults.inject(fault);
    }
  }

  private void beginOutage(HfFault cause, HfFault.Unplug unplug) {
    unplug();
    outage = new Outage(cause, loop.later(unplug.time(), this::plug));
  }

  public void clear(Predicate<HfFault> which) {
    faults.clear(which);
    if (outage != null && which.test(outage.cause())) {
      plug();
    }
  }

  private void forgetOutage() {
    if (outage != null) {
      outage.end().cancel(false);
      outage = null;
    }
  }

  private void receive(Octets octets) {
    if (!port.hears(firmware.changedBaud().orElse(baud))) {
      return;
    }
    firmware.pause(Duration.ofNanos(System.nanoTime() - lastOctetNanos));
    long cuts = powerCuts;
    for (int i = 0; i < octets.length() && cuts == powerCuts; i++) {
      firmware.take(octets.get(i)).ifPresent(this::serve);
    }
    transmitter.say(firmware.chatter());
    lastOctetNanos = System.nanoTime();
  }

  private void serve(Octets request) {
    long cuts = powerCuts;
    log.add(request);
    if (afterFirstRequest != null) {
      afterFirstRequest.run();
      afterFirstRequest = null;
    }
    faults.nextRequest();
    Octets reply = firmware.chatter().concat(firmware.answer(request));
    Optional<Vicc> heard = air.takeLastHeard();
    faults
        .takeDue(HfFault.TagLeaves.class)
        .ifPresent(fault -> heard.ifPresent(tag -> air.sendAway(tag, fault.returnsAfter())));
    faults
        .takeDueAsInjected(HfFault.Unplug.class)
        .ifPresent(at -> beginOutage(at, (HfFault.Unplug) at.fault()));
    // A tag's listener, too, may have pulled the cable.
    if (cuts == powerCuts) {
      transmitter.reply(reply);
    }
  }
}
