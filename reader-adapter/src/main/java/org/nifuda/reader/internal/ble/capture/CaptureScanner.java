package org.nifuda.reader.internal.ble.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.Waits;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Notices;
import org.nifuda.reader.internal.ble.Scanner;
import org.nifuda.reader.internal.ble.Source;
import org.nifuda.tagformat.Octets;
import org.slf4j.LoggerFactory;

/**
 * Plays a capture once, as fast as it can be read. After that it is silent, and no longer scans.
 */
public final class CaptureScanner implements Scanner {
  private static final Octets GZIP = Octets.parse("1F8B");
  private static final int FRAMES_A_POLL = 256;

  private final String file;
  private final Notices notices;
  private final InputStream stream;
  private final Frame.Reader frames;
  private final LinkTypes linkTypes = new LinkTypes();
  private final CountDownLatch closed = new CountDownLatch(1);
  private boolean ended;
  private volatile @Nullable String fault;

  CaptureScanner(String file, InputStream raw, Notices notices) throws IOException {
    this.file = file;
    this.notices = notices;
    InputStream buffered = new BufferedInputStream(raw);
    stream =
        Input.peek(buffered, 2).equals(GZIP)
            ? new BufferedInputStream(new GZIPInputStream(buffered))
            : buffered;
    frames = readerFor(stream);
  }

  /** Reads a {@code capture:} address. */
  public static Source source(ReaderAddress address) {
    if (address.target().isBlank()) {
      throw new IllegalArgumentException("name the file, as in capture:btsnoop_hci.log");
    } else if (!address.options().isEmpty()) {
      throw new IllegalArgumentException("capture: addresses have no options");
    }
    return new Source(
        "capture:" + address.target(), false, notices -> open(address.target(), notices));
  }

  private static Scanner open(String file, Notices notices) {
    InputStream raw = InputStream.nullInputStream();
    try {
      raw = new FileInputStream(file);
      return new CaptureScanner(file, raw, notices);
    } catch (FileNotFoundException e) {
      File path = new File(file);
      String cause =
          path.isDirectory()
              ? "it is a folder"
              : path.exists() ? "no permission" : "there is no such file";
      throw new IllegalArgumentException("cannot read the capture " + file + ": " + cause, e);
    } catch (IOException | IllegalArgumentException e) {
      close(raw);
      throw new IllegalArgumentException(describe(file, e), e);
    }
  }

  private static Frame.Reader readerFor(InputStream stream) throws IOException {
    Octets head = Input.peek(stream, 8);
    int magic = head.length() < 4 ? 0 : ByteBuffer.wrap(head.toByteArray()).getInt();
    Input in = new Input(stream);
    if (head.equals(Btsnoop.MAGIC)) {
      return new Btsnoop(in);
    } else if (Pcap.isMagic(magic)) {
      return new Pcap(in);
    } else if (magic == Pcapng.SECTION) {
      return new Pcapng(in);
    }
    throw new IllegalArgumentException(
        head.length() == 0
            ? "it is empty"
            : "it is not btsnoop, pcap or pcapng: at offset 0 it has " + head);
  }

  private static String describe(String file, Exception e) {
    return "the capture "
        + file
        + ": "
        + (e instanceof EOFException ? "its gzip stream is cut" : e.getMessage());
  }

  @Override
  public List<Advertisement> poll(Duration patience) throws ReaderException {
    // Even a wait of no time answers an interruption.
    long wait = ended ? patience.toNanos() : 0;
    if (Waits.on(() -> closed.await(wait, TimeUnit.NANOSECONDS))) {
      requireUp();
    }
    List<Advertisement> heard = new ArrayList<>();
    try {
      for (int i = 0; i < FRAMES_A_POLL && !ended; i++) {
        frames.next().ifPresentOrElse(frame -> linkTypes.read(frame, heard::add), this::end);
      }
    } catch (IOException | IllegalArgumentException e) {
      requireUp();
      fault = describe(file, e);
      end();
    }
    return heard;
  }

  private void end() {
    ended = true;
    close(stream);
    linkTypes.losses().ifPresent(losses -> notices.warn("in " + file + ", " + losses));
  }

  @Override
  public boolean confirmScanning() {
    return !ended;
  }

  @Override
  public void discardBacklog() {
    // A file does not age.
  }

  @Override
  public boolean hasMore() {
    return !ended;
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  @Override
  public Map<String, String> facts() {
    return Map.of("capture", frames.getClass().getSimpleName().toLowerCase(Locale.ROOT));
  }

  @Override
  public boolean isUp() {
    return closed.getCount() > 0;
  }

  @Override
  public void requireUp() throws ReaderException {
    if (!isUp()) {
      throw new ReaderException(ReaderException.Reason.CLOSED, "capture:" + file + " is closed");
    }
  }

  @Override
  public void close() {
    closed.countDown();
    close(stream);
  }

  private static void close(InputStream in) {
    try {
      in.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(CaptureScanner.class).debug("A capture did not close", e);
    }
  }
}
