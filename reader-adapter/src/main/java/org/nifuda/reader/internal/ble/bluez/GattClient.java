package org.nifuda.reader.internal.ble.bluez;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.FieldWatch;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.Waits;
import org.nifuda.tagformat.Octets;

/** Reads or follows one characteristic of one device, and leaves BlueZ as it found it. */
public final class GattClient {
  private final BluezSettings settings;
  private final String address;
  private final UUID uuid;

  private interface Work {
    void on(GattDevice device, GattDevice.Characteristic characteristic)
        throws Bus.Failure, ReaderException;
  }

  /** Checks the arguments, and opens nothing. */
  public GattClient(String source, DeviceAddress device, UUID uuid) {
    ReaderAddress parsed = ReaderAddress.parse(source);
    if (!parsed.scheme().equals("bluez")) {
      throw new IllegalArgumentException(
          "only BlueZ connects to devices; give a source such as bluez:hci0");
    }
    settings = BluezSettings.of(parsed);
    address = device.toString();
    this.uuid = uuid;
  }

  /** Gives {@code listener} the value, unless {@code stop} turns true first. */
  public void read(Consumer<Octets> listener, BooleanSupplier stop) throws ReaderException {
    connected(
        stop,
        (device, characteristic) -> {
          if (!characteristic.readable()) {
            throw cannot("be read" + (characteristic.notifies() ? "; add --subscribe" : ""));
          }
          listener.accept(device.read(characteristic));
        });
  }

  /** Gives {@code listener} each notification for so long, or until {@code stop} turns true. */
  public void subscribe(
      @Nullable Duration duration, Consumer<Octets> listener, BooleanSupplier stop)
      throws ReaderException {
    connected(
        stop,
        (device, characteristic) -> {
          if (!characteristic.notifies()) {
            throw cannot("notify; leave out --subscribe");
          }
          BlockingQueue<Octets> values = new LinkedBlockingQueue<>();
          device.follow(characteristic, values::add);
          Deadline end = duration == null ? Deadline.never() : Deadline.after(duration);
          while (!stop.getAsBoolean() && !end.hasPassed()) {
            Optional<Octets> value = Waits.poll(values, Deadline.after(FieldWatch.POLL));
            if (value.isPresent()) {
              listener.accept(value.get());
            } else if (!device.isConnected() && values.isEmpty()) {
              throw new ReaderException(Reason.LINK_LOST, address + " has disconnected");
            }
          }
        });
  }

  private IllegalArgumentException cannot(String what) {
    return new IllegalArgumentException(Uuids.text(uuid) + " of " + address + " cannot " + what);
  }

  private void connected(BooleanSupplier stop, Work work) throws ReaderException {
    try (Bus bus = Bus.open(settings)) {
      Adapter adapter = new Adapter(bus, settings);
      GattDevice device = new GattDevice(bus, settings, address);
      try {
        adapter.require();
        bus.listen(device);
        if (find(adapter, device, stop) && device.connect(stop)) {
          work.on(device, device.find(uuid));
        }
      } catch (Bus.Failure e) {
        throw e.is("NotPermitted", "NotAuthorized")
            ? new ReaderException(
                Reason.REFUSED,
                address
                    + " refused: "
                    + e.getMessage()
                    + "; it may need `bluetoothctl pair "
                    + address
                    + "`",
                e)
            : adapter.explain(e);
      } finally {
        device.release();
      }
    }
  }

  /** BlueZ connects only to a device that it has heard. */
  private static boolean find(Adapter adapter, GattDevice device, BooleanSupplier stop)
      throws Bus.Failure, ReaderException {
    if (device.state().isPresent()) {
      return true;
    }
    adapter.startDiscovery();
    try {
      return device.awaitHeard(stop);
    } finally {
      adapter.stopDiscovery();
    }
  }
}
