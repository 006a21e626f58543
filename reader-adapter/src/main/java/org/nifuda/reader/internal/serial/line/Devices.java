package org.nifuda.reader.internal.serial.line;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Printable;

/** This computer's serial ports by name, and why one cannot be had. */
public final class Devices {
  static final String NO_LIBRARY =
      "the serial port library did not load; it needs a temporary or home folder that programs may"
          + " run from";

  private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
  private static final int ERROR_FILE_NOT_FOUND = 2;
  private static final int ERROR_ACCESS_DENIED = 5;
  private static final int EACCES = 13;
  private static final int EINVAL = 22;
  private static final int ENOTTY = 25;
  // EAGAIN, from the lock, on Linux and on macOS; and EBUSY.
  private static final Set<Integer> TAKEN = Set.of(11, 35, 16);

  private Devices() {}

  /** Returns the system's description of each port, by the port's name. It opens none. */
  public static Map<String, String> list() throws ReaderException {
    Map<String, String> ports = new TreeMap<>();
    try {
      for (SerialPort port : SerialPort.getCommPorts()) {
        ports.put(
            WINDOWS ? port.getSystemPortName() : port.getSystemPortPath(),
            Printable.of(port.getDescriptivePortName()));
      }
    } catch (LinkageError e) {
      throw new ReaderException(Reason.UNREACHABLE, NO_LIBRARY, e);
    }
    return ports;
  }

  /** Returns whether {@code text} names a port, not a host. */
  public static boolean isPortName(String text) {
    return text.matches("(?is)(/|\\.{1,2}/|\\\\\\\\\\.\\\\).+|COM\\d{1,3}");
  }

  /**
   * Returns the device's own path. Given a missing one, jSerialComm would open a namesake in /dev.
   */
  static String resolve(String device) throws ReaderException {
    if (WINDOWS) {
      return device.toUpperCase(Locale.ROOT);
    }
    try {
      Path path = (device.contains("/") ? Path.of(device) : Path.of("/dev", device)).toRealPath();
      if (!Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
        throw notAPort(device);
      }
      return path.toString();
    } catch (ReaderException e) {
      throw e;
    } catch (AccessDeniedException e) {
      throw unreachable("no permission to enter a folder on the way to " + device);
    } catch (IOException | InvalidPathException e) {
      throw missing(device);
    }
  }

  static ReaderException refused(String device, String path, LineFormat format, int code) {
    if (WINDOWS ? code == ERROR_ACCESS_DENIED : TAKEN.contains(code)) {
      return busy(device);
    } else if (code == ERROR_FILE_NOT_FOUND) {
      return missing(device);
    } else if (!WINDOWS && code == EACCES) {
      return unreachable("no permission to open " + device + "; " + cure(Path.of(path)));
    } else if (!WINDOWS && code == ENOTTY) {
      return notAPort(device);
    } else if (!WINDOWS && code == EINVAL) {
      return unreachable(device + " cannot be set to " + format);
    }
    return unreachable("cannot open " + device + ": the system gave error " + code);
  }

  private static String cure(Path path) {
    try {
      PosixFileAttributes file = Files.readAttributes(path, PosixFileAttributes.class);
      String group = file.group().getName();
      return PosixFilePermissions.toString(file.permissions()).startsWith("rw", 3)
          ? "join the group %1$s (sudo usermod -aG %1$s $USER), and log in again".formatted(group)
          : "only its owner, " + file.owner().getName() + ", may use it";
    } catch (IOException e) {
      return "join the group that owns it, which is usually dialout";
    }
  }

  static ReaderException missing(String device) {
    return unreachable(
        "there is no serial port "
            + device
            + "; check the cable. `nifuda discover --serial` lists the ports");
  }

  static ReaderException busy(String device) {
    return new ReaderException(
        Reason.BUSY, device + " is in use; close the program that has it open");
  }

  private static ReaderException notAPort(String device) {
    return unreachable(
        device + " is not a serial port; `nifuda discover --serial` lists the ports");
  }

  private static ReaderException unreachable(String message) {
    return new ReaderException(Reason.UNREACHABLE, message);
  }
}
