package org.nifuda.emulator;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.emulator.internal.hci.Broadcaster;

/** The devices within range of a controller. Safe to use from any thread. */
public final class BleField {
  private final Map<BleDevice, Broadcaster> devices = new LinkedHashMap<>();

  BleField() {}

  /** Brings a device into range, if it is not. It advertises at once. */
  public synchronized void add(BleDevice device) {
    devices.computeIfAbsent(device, added -> new Broadcaster(added::state, added::interval));
  }

  /** Brings devices into range. */
  public synchronized void addAll(Collection<BleDevice> more) {
    more.forEach(this::add);
  }

  /** Takes a device out of range. */
  public synchronized void remove(BleDevice device) {
    devices.remove(device);
  }

  /** Takes every device out of range. */
  public synchronized void clear() {
    devices.clear();
  }

  /** Returns whether the device is in range now. */
  public synchronized boolean contains(BleDevice device) {
    return devices.containsKey(device);
  }

  /** Returns the devices in range now, in the order in which they came. */
  public synchronized List<BleDevice> devices() {
    return List.copyOf(devices.keySet());
  }

  synchronized List<Broadcaster> broadcasters() {
    return List.copyOf(devices.values());
  }
}
