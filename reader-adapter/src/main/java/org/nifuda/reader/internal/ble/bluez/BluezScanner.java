package org.nifuda.reader.internal.ble.bluez;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Printable;
import org.nifuda.reader.internal.Waits;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Notices;
import org.nifuda.reader.internal.ble.Scanner;

/** An adapter in discovery, and the characteristics that its address subscribes to. */
final class BluezScanner implements Scanner, Bus.Listener {
  private static final int MOST_WAITING = 10_000;

  private final BluezSettings settings;
  private final Bus bus;
  private final Adapter adapter;
  private final Notices notices;
  private final DeviceCache devices = new DeviceCache();
  private final BlockingQueue<Advertisement> heard = new ArrayBlockingQueue<>(MOST_WAITING);
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final Map<String, String> facts = new LinkedHashMap<>();
  private final AtomicReference<@Nullable ReaderException> end = new AtomicReference<>();
  private final AtomicBoolean overflowed = new AtomicBoolean();
  private final AtomicBoolean closed = new AtomicBoolean();
  // The kernel scans in rounds, between which an adapter is not discovering for a moment.
  private @Nullable Deadline pauseLimit = Deadline.after(Bus.PROMPT);

  private BluezScanner(BluezSettings settings, Bus bus, Notices notices) {
    this.settings = settings;
    this.bus = bus;
    this.notices = notices;
    adapter = new Adapter(bus, settings);
  }

  static Scanner open(BluezSettings settings, Notices notices) throws ReaderException {
    BluezScanner scanner = new BluezScanner(settings, Bus.open(settings), notices);
    boolean started = false;
    try {
      scanner.start();
      started = true;
      return scanner;
    } catch (Bus.Failure e) {
      throw scanner.adapter.explain(e);
    } finally {
      if (!started) {
        scanner.bus.close();
      }
    }
  }

  private void start() throws Bus.Failure, ReaderException {
    Props props = adapter.require();
    facts.put("adapter", Printable.of(props.text("Address") + " " + props.text("Name")));
    bus.listen(this);
    bus.objects(Bus.DEVICE)
        .forEach(
            (path, device) -> {
              if (isOurs(path)) {
                devices.remember(path, device);
              }
            });
    adapter.startDiscovery();
    settings
        .subscriptions()
        .forEach(
            (device, uuids) ->
                subscriptions.add(
                    new Subscription(
                        new GattDevice(bus, settings, device), uuids, notices, this::offer)));
    subscriptions.forEach(Subscription::start);
  }

  private boolean isOurs(String path) {
    return path.startsWith(settings.adapterPath() + "/dev_");
  }

  @Override
  public void changed(String path, String type, Props props, boolean added) {
    if (type.equals(Bus.DEVICE) && isOurs(path)) {
      devices.change(path, props, notices.now()).ifPresent(this::offer);
    }
    subscriptions.forEach(subscription -> subscription.device().changed(path, type, props, added));
  }

  @Override
  public void removed(String path, String type) {
    if (type.equals(Bus.DEVICE)) {
      devices.forget(path);
    }
  }

  private void offer(Advertisement advertisement) {
    if (!heard.offer(advertisement)) {
      overflowed.set(true);
    }
  }

  @Override
  public List<Advertisement> poll(Duration patience) throws ReaderException {
    List<Advertisement> all = new ArrayList<>();
    Waits.poll(heard, Deadline.after(patience)).ifPresent(all::add);
    heard.drainTo(all);
    if (overflowed.getAndSet(false)) {
      notices.warnOnce("advertisements came faster than they were taken, and some were dropped");
    }
    if (all.isEmpty()) {
      requireUp();
    }
    return all;
  }

  @Override
  public boolean confirmScanning() throws ReaderException {
    Props props;
    try {
      props = bus.properties(settings.adapterPath(), Bus.ADAPTER);
    } catch (Bus.Failure e) {
      throw fail(
          e.is("ServiceUnknown", "NameHasNoOwner")
              ? "BlueZ has stopped"
              : e.is("UnknownObject", "UnknownMethod")
                  ? "the adapter has gone"
                  : String.valueOf(e.getMessage()));
    }
    if (!props.is("Powered")) {
      throw fail("the adapter was switched off");
    } else if (props.is("Discovering")) {
      pauseLimit = null;
    } else if (pauseLimit == null) {
      pauseLimit = Deadline.after(Duration.ofSeconds(2));
    } else if (pauseLimit.hasPassed()) {
      throw fail("the adapter has stopped scanning");
    }
    return props.is("Discovering");
  }

  private ReaderException fail(String why) {
    ReaderException lost =
        new ReaderException(
            Reason.LINK_LOST, "the link to " + settings.name() + " was lost: " + why);
    if (end.compareAndSet(null, lost)) {
      notices.lost(String.valueOf(lost.getMessage()));
    }
    return Objects.requireNonNull(end.get());
  }

  @Override
  public void discardBacklog() {
    heard.clear();
    overflowed.set(false);
  }

  @Override
  public Map<String, String> facts() {
    return facts;
  }

  @Override
  public boolean isUp() {
    return end.get() == null && bus.isUp();
  }

  @Override
  public void requireUp() throws ReaderException {
    if (!isUp()) {
      throw fail("D-Bus has gone");
    }
  }

  @Override
  public void close() {
    end.compareAndSet(null, new ReaderException(Reason.CLOSED, settings.name() + " is closed"));
    if (!closed.getAndSet(true)) {
      subscriptions.forEach(Subscription::stop);
      subscriptions.forEach(Subscription::awaitStop);
      adapter.stopDiscovery();
      bus.close();
    }
  }
}
