package org.nifuda.emulator.internal.reader;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What is plugged into the reader. Ports count from 1. Other threads may look. */
public final class Ports {
  private final Set<Integer> unpluggedAntennas = ConcurrentHashMap.newKeySet();
  private final Set<Integer> highInputs = ConcurrentHashMap.newKeySet();
  private final Set<Integer> highOutputs = ConcurrentHashMap.newKeySet();

  Ports() {}

  public boolean isAntennaConnected(int antenna) {
    return !unpluggedAntennas.contains(antenna);
  }

  public boolean input(int port) {
    return highInputs.contains(port);
  }

  public boolean output(int port) {
    return highOutputs.contains(port);
  }

  /** Returns whether that was a change. */
  boolean setAntennaConnected(int antenna, boolean connected) {
    return set(unpluggedAntennas, antenna, !connected);
  }

  /** Returns whether that was a change. */
  boolean setInput(int port, boolean high) {
    return set(highInputs, port, high);
  }

  void setOutput(int port, boolean high) {
    set(highOutputs, port, high);
  }

  void resetOutputs() {
    highOutputs.clear();
  }

  private static boolean set(Set<Integer> ports, int port, boolean member) {
    return member ? ports.add(port) : ports.remove(port);
  }
}
