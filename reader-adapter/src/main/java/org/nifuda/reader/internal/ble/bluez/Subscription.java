package org.nifuda.reader.internal.ble.bluez;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Backoff;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Notices;
import org.nifuda.tagformat.Octets;

/**
 * Keeps a device connected, and passes on its values as if it advertised them as service data. It
 * has a thread of its own, since connecting can take half a minute.
 */
final class Subscription {
  private static final Duration CHECK = Duration.ofSeconds(1);
  // For characteristics that cannot notify.
  private static final Duration READ_EVERY = Duration.ofSeconds(10);

  private final GattDevice device;
  private final Set<UUID> uuids;
  private final Notices notices;
  private final Consumer<Advertisement> out;
  private final Thread thread = new Thread(this::run, "nifuda-gatt");
  private final Backoff backoff = new Backoff();
  private volatile boolean stopped;
  private String lastComplaint = "";

  Subscription(GattDevice device, Set<UUID> uuids, Notices notices, Consumer<Advertisement> out) {
    this.device = device;
    this.uuids = uuids;
    this.notices = notices;
    this.out = out;
  }

  GattDevice device() {
    return device;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    while (!stopped) {
      try {
        while (!backoff.next().hasPassed()) {
          device.awaitNews(Duration.ofNanos(backoff.next().nanosLeft()));
        }
        if (device.awaitHeard(() -> stopped) && device.connect(() -> stopped)) {
          attend();
          complain(device.address() + " has disconnected");
        }
      } catch (Bus.Failure e) {
        complain(device.address() + ": " + e.getMessage());
      } catch (ReaderException | IllegalArgumentException e) {
        complain(String.valueOf(e.getMessage()));
      } finally {
        device.release();
        backoff.failed();
      }
    }
  }

  private void attend() throws Bus.Failure, ReaderException {
    Map<UUID, GattDevice.Characteristic> polled = new LinkedHashMap<>();
    for (UUID uuid : uuids) {
      try {
        GattDevice.Characteristic characteristic = device.find(uuid);
        if (!characteristic.notifies()) {
          polled.put(uuid, characteristic);
          continue;
        } else if (characteristic.readable()) {
          // A battery may not notify for weeks.
          pass(uuid, device.read(characteristic));
        }
        device.follow(characteristic, value -> pass(uuid, value));
      } catch (IllegalArgumentException e) {
        notices.warnOnce(String.valueOf(e.getMessage()));
      }
    }
    Deadline due = Deadline.after(Duration.ZERO);
    while (!stopped && device.isConnected()) {
      if (due.hasPassed()) {
        due = Deadline.after(READ_EVERY);
        for (Map.Entry<UUID, GattDevice.Characteristic> each : polled.entrySet()) {
          pass(each.getKey(), device.read(each.getValue()));
        }
      }
      backoff.succeeded();
      lastComplaint = "";
      device.awaitNews(CHECK);
    }
  }

  private void pass(UUID uuid, Octets value) {
    out.accept(
        new Advertisement(
            notices.now(),
            Advertisement.GATT,
            DeviceAddress.parse(device.address(), false),
            null,
            new AdvertisingData(List.of(new AdStructure.ServiceData(uuid, value)))));
  }

  private void complain(String complaint) {
    if (!stopped && !complaint.equals(lastComplaint)) {
      lastComplaint = complaint;
      notices.warn(complaint + "; trying again");
    }
  }

  void stop() {
    stopped = true;
    thread.interrupt();
  }

  /** Gives the thread time to disconnect. */
  void awaitStop() {
    try {
      thread.join(5000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
