package org.nifuda.reader.internal.serial.line;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;

/** A serial port of this computer. */
final class DevicePort implements Port {
  private static final Duration LAST_WORK = Duration.ofSeconds(5);
  // jSerialComm has one handle for each path, and a second open in a process would spoil it.
  private static final Set<String> OPEN = new HashSet<>();
  private static boolean hooked;

  private final String path;
  private final SerialPort port;

  private DevicePort(String path, SerialPort port) {
    this.path = path;
    this.port = port;
  }

  static DevicePort open(String device, LineFormat format) throws ReaderException {
    String path = Devices.resolve(device);
    synchronized (OPEN) {
      if (OPEN.contains(path)) {
        throw Devices.busy(device);
      }
      SerialPort port;
      try {
        port = SerialPort.getCommPort(path);
      } catch (SerialPortInvalidPortException e) {
        throw Devices.missing(device);
      } catch (LinkageError e) {
        throw new ReaderException(Reason.UNREACHABLE, Devices.NO_LIBRARY, e);
      }
      port.setComPortParameters(
          format.baud(),
          8,
          format.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
          // A Linux pty has no parity, and refuses to be given one.
          path.startsWith("/dev/pts/") ? SerialPort.NO_PARITY : parity(format));
      port.setComPortTimeouts(
          SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 2000);
      if (!port.openPort(0)) {
        throw Devices.refused(device, path, format, port.getLastErrorCode());
      }
      if (!hooked) {
        hooked = true;
        SerialPort.addShutdownHook(new Thread(DevicePort::awaitClosing, "nifuda-serial-exit"));
      }
      OPEN.add(path);
      return new DevicePort(path, port);
    }
  }

  private static int parity(LineFormat format) {
    return switch (format.parity()) {
      case NONE -> SerialPort.NO_PARITY;
      case EVEN -> SerialPort.EVEN_PARITY;
      case ODD -> SerialPort.ODD_PARITY;
    };
  }

  /** jSerialComm closes every port as the program ends, which on Ctrl-C would cut a write short. */
  private static void awaitClosing() {
    Deadline end = Deadline.after(LAST_WORK);
    synchronized (OPEN) {
      try {
        while (!OPEN.isEmpty() && !end.hasPassed()) {
          TimeUnit.NANOSECONDS.timedWait(OPEN, end.nanosLeft());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count = port.readBytes(buffer, buffer.length);
    // A port that has been pulled out can also read as silent, without waiting.
    if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
      throw new IOException("the port is gone");
    }
    return count;
  }

  @Override
  public void write(byte[] frame) throws IOException {
    if (port.writeBytes(frame, frame.length) != frame.length) {
      throw new IOException("the port is gone");
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      port.closePort();
      OPEN.remove(path);
      OPEN.notifyAll();
    }
  }
}
