package org.nifuda.emulator.internal.port;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;

/** The master side of a Linux pseudo-terminal. The constants are those of x86, ARM and RISC-V. */
final class Pty {
  private static final int O_RDWR_NOCTTY = 0x102;
  private static final int O_NONBLOCK = 0x800;
  private static final int O_CLOEXEC = 0x80000;
  private static final NativeLong TIOCGPTN = new NativeLong(0x80045430L, true);
  private static final NativeLong TCGETS2 = new NativeLong(0x802C542AL, true);
  private static final NativeLong TCSETS2 = new NativeLong(0x402C542BL, true);
  private static final short POLLIN = 1;

  // struct termios2: iflag oflag cflag lflag (4 each), line (1), cc (19), ispeed ospeed (4 each)
  private static final int TERMIOS_OCTETS = 44;
  private static final int CFLAG = 8;
  private static final int VMIN = 23;
  private static final int ISPEED = 36;
  private static final int OSPEED = 40;
  private static final int BOTHER_CS8_CREAD_CLOCAL = 0x18B0;

  private final Libc libc;
  private final List<Integer> descriptors = new ArrayList<>();
  private final byte[] buffer = new byte[4096];
  private final int master;
  private final int alarm;
  private final Path slave;

  private Pty(Libc libc, int baud) {
    this.libc = libc;
    try (Memory number = new Memory(4)) {
      master = keep(libc.open("/dev/ptmx", O_RDWR_NOCTTY | O_NONBLOCK | O_CLOEXEC));
      libc.unlockpt(master);
      libc.ioctl(master, TIOCGPTN, number);
      slave = Path.of("/dev/pts/" + number.getInt(0));
      // While nobody has the slave open, the master reports a hang-up and cannot be waited on.
      keep(libc.open(slave.toString(), O_RDWR_NOCTTY | O_CLOEXEC));
      alarm = keep(libc.eventfd(0, O_CLOEXEC));
      makeRaw(baud);
    } catch (LastErrorException e) {
      close();
      throw e;
    }
  }

  /** Opens a pty that is raw, at a line speed, until a client sets it otherwise. */
  static Pty open(int baud) throws IOException {
    if (!isAvailable()) {
      throw new IOException("the emulator has ptys only on Linux; use a TCP port here");
    }
    try {
      return new Pty(Native.load(Platform.C_LIBRARY_NAME, Libc.class), baud);
    } catch (LastErrorException | LinkageError e) {
      throw new IOException("cannot open a pty: " + e.getMessage() + "; use a TCP port", e);
    }
  }

  private static boolean isAvailable() {
    return Platform.isLinux() && !Platform.isPPC() && !Platform.isMIPS() && !Platform.isSPARC();
  }

  Path slave() {
    return slave;
  }

  /** Returns the speed at which the client sends. A pty keeps no parity to compare. */
  int baud() {
    try (Memory termios = new Memory(TERMIOS_OCTETS)) {
      libc.ioctl(master, TCGETS2, termios);
      return termios.getInt(OSPEED);
    }
  }

  /** Waits for input, and returns false once {@link #stopWaiting} has been called. */
  boolean awaitInput() {
    // Two of struct pollfd: descriptor (4), events (2), returned events (2)
    try (Memory waits = new Memory(16)) {
      waits.clear();
      waits.setInt(0, master);
      waits.setShort(4, POLLIN);
      waits.setInt(8, alarm);
      waits.setShort(12, POLLIN);
      libc.poll(waits, new NativeLong(2), -1);
      return waits.getShort(14) == 0;
    }
  }

  void stopWaiting() {
    libc.write(alarm, Bytes.lowFirst(1, 8).toByteArray(), new NativeLong(8));
  }

  /** Returns what has come, which may be nothing. */
  Octets read() {
    int count = libc.read(master, buffer, new NativeLong(buffer.length)).intValue();
    return Octets.copyOfRange(buffer, 0, Math.max(0, count));
  }

  /** Returns how many of the octets there was room for. */
  int write(Octets octets) {
    NativeLong length = new NativeLong(octets.length());
    return Math.max(0, libc.write(master, octets.toByteArray(), length).intValue());
  }

  void close() {
    descriptors.forEach(libc::close);
  }

  private int keep(int descriptor) {
    descriptors.add(descriptor);
    return descriptor;
  }

  private void makeRaw(int baud) {
    try (Memory termios = new Memory(TERMIOS_OCTETS)) {
      termios.clear();
      termios.setInt(CFLAG, BOTHER_CS8_CREAD_CLOCAL);
      termios.setByte(VMIN, (byte) 1);
      termios.setInt(ISPEED, baud);
      termios.setInt(OSPEED, baud);
      libc.ioctl(master, TCSETS2, termios);
    }
  }
}
