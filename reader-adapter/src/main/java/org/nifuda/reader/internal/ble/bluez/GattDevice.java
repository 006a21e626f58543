package org.nifuda.reader.internal.ble.bluez;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.FieldWatch;
import org.nifuda.reader.internal.Waits;
import org.nifuda.tagformat.Octets;

/** A connection to one device. One thread uses it, and the bus's thread tells it of changes. */
final class GattDevice implements Bus.Listener {
  private final Bus bus;
  private final BluezSettings settings;
  private final String address;
  private final String path;
  private final Map<String, Consumer<Octets>> followed = new ConcurrentHashMap<>();
  // BlueZ signals the value of a read as it does a notification's.
  private final Map<String, Octets> echoes = new ConcurrentHashMap<>();
  private final BlockingQueue<Boolean> news = new ArrayBlockingQueue<>(1);
  private boolean ours;

  /** A characteristic of the device. */
  record Characteristic(String path, boolean readable, boolean notifies) {}

  GattDevice(Bus bus, BluezSettings settings, String address) {
    this.bus = bus;
    this.settings = settings;
    this.address = address;
    path = settings.devicePath(address);
  }

  String address() {
    return address;
  }

  @Override
  public void changed(String at, String type, Props props, boolean added) {
    Consumer<Octets> follower = followed.get(at);
    if (follower != null && !added && props.has("Value")) {
      Octets value = Props.octets(props.values().get("Value"));
      if (!value.equals(echoes.remove(at))) {
        follower.accept(value);
      }
    } else if (at.equals(path)
        && (added || props.has("Connected") || props.has("ServicesResolved"))) {
      news.offer(true);
    }
  }

  /** Waits for so long, or until the device appears, connects or disconnects. */
  void awaitNews(Duration patience) throws ReaderException {
    Waits.poll(news, Deadline.after(patience));
  }

  /** Returns the device's properties, or nothing while BlueZ has not heard it. */
  Optional<Props> state() throws Bus.Failure, ReaderException {
    try {
      return Optional.of(bus.properties(path, Bus.DEVICE));
    } catch (Bus.Failure e) {
      if (e.is("UnknownObject", "UnknownMethod")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  boolean isConnected() throws Bus.Failure, ReaderException {
    return state().filter(props -> props.is("Connected")).isPresent();
  }

  /** Waits for discovery to find the device. Returns false if {@code stop} turned true first. */
  boolean awaitHeard(BooleanSupplier stop) throws Bus.Failure, ReaderException {
    return await(
        props -> true,
        stop,
        "was not heard",
        "; check that it is near and advertising, with `nifuda ble scan`");
  }

  /** Connects and waits for the services. Returns false if {@code stop} turned true first. */
  boolean connect(BooleanSupplier stop) throws Bus.Failure, ReaderException {
    if (!isConnected()) {
      ours = true;
      try {
        bus.call(path, Bus.DEVICE, "Connect", settings.timeout());
      } catch (Bus.Failure e) {
        ours = !e.is("AlreadyConnected", "InProgress");
        if (ours) {
          throw e.is("AccessDenied")
              ? new Adapter(bus, settings).explain(e)
              : new ReaderException(
                  Reason.UNREACHABLE, "cannot connect to " + address + ": " + e.getMessage(), e);
        }
      }
    }
    return await(props -> props.is("ServicesResolved"), stop, "did not list its services", "");
  }

  private boolean await(Predicate<Props> condition, BooleanSupplier stop, String what, String cure)
      throws Bus.Failure, ReaderException {
    Deadline end = Deadline.after(settings.timeout());
    while (state().filter(condition).isEmpty()) {
      if (stop.getAsBoolean()) {
        return false;
      } else if (end.hasPassed()) {
        throw new ReaderException(
            Reason.UNREACHABLE,
            address + " " + what + " within " + Durations.format(settings.timeout()) + cure);
      }
      awaitNews(FieldWatch.POLL);
    }
    return true;
  }

  /**
   * Returns the first characteristic with this UUID.
   *
   * @throws IllegalArgumentException if the device has none
   */
  Characteristic find(UUID uuid) throws Bus.Failure, ReaderException {
    Set<String> others = new LinkedHashSet<>();
    for (Map.Entry<String, Props> object : bus.objects(Bus.CHARACTERISTIC).entrySet()) {
      if (object.getKey().startsWith(path + "/")) {
        UUID own = Uuids.parse(object.getValue().text("UUID"));
        List<String> flags = object.getValue().texts("Flags");
        if (own.equals(uuid)) {
          return new Characteristic(
              object.getKey(),
              flags.contains("read"),
              flags.contains("notify") || flags.contains("indicate"));
        }
        others.add(Uuids.text(own));
      }
    }
    throw new IllegalArgumentException(
        address
            + " has no characteristic "
            + Uuids.text(uuid)
            + "; it has "
            + (others.isEmpty() ? "none" : String.join(", ", others)));
  }

  Octets read(Characteristic characteristic) throws Bus.Failure, ReaderException {
    Octets value =
        Props.octets(
            bus.call(
                    characteristic.path(),
                    Bus.CHARACTERISTIC,
                    "ReadValue",
                    settings.timeout(),
                    Map.of())
                .get(0));
    echoes.put(characteristic.path(), value);
    return value;
  }

  /** Has {@code follower} given each notification or indication, on the bus's thread. */
  void follow(Characteristic characteristic, Consumer<Octets> follower)
      throws Bus.Failure, ReaderException {
    followed.put(characteristic.path(), follower);
    bus.call(characteristic.path(), Bus.CHARACTERISTIC, "StartNotify", settings.timeout());
  }

  /** Ends the notifications, and the connection unless another program made it. */
  void release() {
    List<String> paths = List.copyOf(followed.keySet());
    followed.clear();
    paths.forEach(each -> bus.callLast(each, Bus.CHARACTERISTIC, "StopNotify"));
    if (ours) {
      ours = false;
      bus.callLast(path, Bus.DEVICE, "Disconnect");
    }
  }
}
