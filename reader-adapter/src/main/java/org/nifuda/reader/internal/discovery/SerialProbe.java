package org.nifuda.reader.internal.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.reader.internal.serial.NotAnswered;
import org.nifuda.reader.internal.serial.SerialDriver;
import org.nifuda.reader.internal.serial.line.Devices;

/** Finds which protocol a serial port speaks, and on what line, by greeting it in each. */
public final class SerialProbe {
  private static final String PATIENCE = "timeout=300ms";

  private SerialProbe() {}

  /** Returns this computer's serial ports. It opens none. */
  public static List<Discovered> ports() throws ReaderException {
    return Devices.list().entrySet().stream()
        .map(port -> new Discovered(Discovered.State.PORT, port.getKey(), port.getValue()))
        .toList();
  }

  /** Returns whether {@code text} names a serial port, not a host. */
  public static boolean isPort(String text) {
    return Devices.isPortName(text);
  }

  /**
   * Returns the reader on a port, with an address that opens it.
   *
   * @param trying hears of each address before it is tried
   * @throws ReaderException if the port cannot be opened
   */
  public static Optional<Discovered> probe(String port, Consumer<String> trying)
      throws ReaderException {
    for (String address : candidates(port)) {
      trying.accept(address);
      try (TagReader reader =
          TagReader.open(address + (address.contains("?") ? "&" : "?") + PATIENCE)) {
        Map<String, String> facts = reader.info();
        return Optional.of(
            new Discovered(
                Discovered.State.OK,
                address,
                (facts.get("maker") + " " + facts.getOrDefault("model", "")).strip()));
      } catch (ReaderException e) {
        if (!(e.getCause() instanceof NotAnswered)) {
          throw e;
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> candidates(String port) {
    List<SerialDriver> drivers =
        ServiceLoader.load(ReaderDriver.class, ReaderDriver.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .filter(SerialDriver.class::isInstance)
            .map(SerialDriver.class::cast)
            .sorted(Comparator.comparing(driver -> !driver.isFragile()))
            .toList();
    List<String> addresses = new ArrayList<>();
    drivers.forEach(driver -> addresses.add(driver.schemes().get(0) + ":" + port));
    for (SerialDriver driver : drivers) {
      driver
          .otherLines()
          .forEach(line -> addresses.add(driver.schemes().get(0) + ":" + port + "?" + line));
    }
    return addresses;
  }
}
