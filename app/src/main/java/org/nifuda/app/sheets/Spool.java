package org.nifuda.app.sheets;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Octets that are appended and read at random: 4 MiB in memory, the rest in a temporary file. */
final class Spool implements Closeable {
  private static final int PAGE = 4096;
  private static final int SLOTS = 1024;

  private final byte[][] pages = new byte[SLOTS][];
  private final long[] held = new long[SLOTS];
  private final BitSet unsaved = new BitSet();
  private @Nullable FileChannel file;
  private long size;

  long size() {
    return size;
  }

  void append(byte[] octets) throws IOException {
    for (int done = 0; done < octets.length; ) {
      int at = (int) (size % PAGE);
      int count = Math.min(PAGE - at, octets.length - done);
      int slot = slot(size / PAGE);
      System.arraycopy(octets, done, pages[slot], at, count);
      unsaved.set(slot);
      done += count;
      size += count;
    }
  }

  byte[] read(long from, int length) throws IOException {
    byte[] octets = new byte[length];
    for (int done = 0; done < length; ) {
      int at = (int) ((from + done) % PAGE);
      int count = Math.min(PAGE - at, length - done);
      int slot = slot((from + done) / PAGE);
      System.arraycopy(pages[slot], at, octets, done, count);
      done += count;
    }
    return octets;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** Brings a page into memory, and returns its slot. */
  private int slot(long page) throws IOException {
    int slot = (int) (page % SLOTS);
    if (pages[slot] == null) {
      pages[slot] = new byte[PAGE];
    } else if (held[slot] != page) {
      ByteBuffer buffer = ByteBuffer.wrap(pages[slot]);
      while (unsaved.get(slot) && buffer.hasRemaining()) {
        file().write(buffer, held[slot] * PAGE + buffer.position());
      }
      unsaved.clear(slot);
      for (buffer.clear(); page * PAGE < size && buffer.hasRemaining(); ) {
        if (file().read(buffer, page * PAGE + buffer.position()) < 0) {
          throw new EOFException("a temporary file was cut short");
        }
      }
    }
    held[slot] = page;
    return slot;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("nifuda", ".strings"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }
}
