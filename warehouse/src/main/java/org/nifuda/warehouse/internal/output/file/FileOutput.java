package org.nifuda.warehouse.internal.output.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Reasons;

/** Opens the file anew for each batch, so that it may be moved, emptied or deleted at any time. */
final class FileOutput implements Output {
  private static final int BATCH = 5000;
  private static final int LONGEST_TORN = 1 << 21;
  private static final String LINE_START = "{\"id\":\"";

  private final Path path;

  FileOutput(Path path) {
    this.path = path;
  }

  @Override
  public int batchSize() {
    return BATCH;
  }

  @Override
  public void send(List<Entry> entries) throws IOException, InterruptedException {
    StringBuilder lines = new StringBuilder();
    entries.forEach(entry -> lines.append(entry.toJson()).append('\n'));
    byte[] octets = lines.toString().getBytes(StandardCharsets.UTF_8);
    try {
      Object written;
      // A file that was moved during the write may have been compressed without these lines.
      do {
        create();
        written = identity();
        append(octets);
      } while (!Files.exists(path) || !Objects.equals(written, identity()));
    } catch (IOException e) {
      if (Thread.interrupted()) {
        throw (InterruptedException) new InterruptedException().initCause(e);
      }
      throw new IOException("cannot write " + path + ": " + reason(e), e);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "no permission; let the service's user write there";
    } else if (e instanceof FileAlreadyExistsException clash) {
      return clash.getFile() + " is in the way; give another path";
    }
    return (e instanceof FileSystemException named && named.getReason() != null
            ? named.getReason()
            : Reasons.root(e))
        + "; check the path, and the room on its disk";
  }

  private void create() throws IOException {
    if (Files.isRegularFile(path)) {
      return;
    } else if (Files.exists(path)) {
      throw new IOException("it is not a plain file");
    }
    Path folder = Objects.requireNonNull(path.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
    // The new name must outlast a power cut too. Windows cannot open a folder, and need not.
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel names = FileChannel.open(folder)) {
        names.force(true);
      }
    }
  }

  private @Nullable Object identity() throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
  }

  private void append(byte[] octets) throws IOException {
    try (FileChannel file = FileChannel.open(path, StandardOpenOption.APPEND)) {
      mend(file);
      long size = file.size();
      try {
        write(file, octets);
        file.force(false);
      } catch (IOException e) {
        try {
          file.truncate(size);
        } catch (IOException later) {
          e.addSuppressed(later);
        }
        throw e;
      }
    }
  }

  /** Cuts off a line that a crash left unfinished: its event is sent again. Other text is kept. */
  private void mend(FileChannel file) throws IOException {
    long size = file.size();
    if (size == 0 || tail(1).equals("\n")) {
      return;
    }
    String tail = tail(LONGEST_TORN);
    String torn = tail.substring(tail.lastIndexOf('\n') + 1);
    // After a power cut, blocks that were never written read as zeros.
    String text = torn.replace("\0", "");
    if (text.startsWith(LINE_START) || LINE_START.startsWith(text) || torn.startsWith("\0")) {
      file.truncate(size - torn.length());
    } else {
      write(file, new byte[] {'\n'});
    }
  }

  /** Returns the file's end, a character for each octet. */
  private String tail(int length) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      file.position(Math.max(0, file.size() - length));
      return new String(
          Channels.newInputStream(file).readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }

  private static void write(FileChannel file, byte[] octets) throws IOException {
    for (ByteBuffer rest = ByteBuffer.wrap(octets); rest.hasRemaining(); ) {
      file.write(rest);
    }
  }

  @Override
  public void close() {}
}
