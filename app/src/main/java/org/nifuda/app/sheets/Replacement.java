package org.nifuda.app.sheets;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A file that is written beside its target, and takes its place only when it is whole. */
final class Replacement implements Closeable {
  private final Path target;
  private final Path draft;
  private final FileChannel channel;

  Replacement(Path file) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !(Files.isRegularFile(file) && Files.isWritable(file))) {
      throw new IllegalArgumentException(
          "cannot write " + file + ": it is read-only, or not a file");
    }
    target = exists ? file.toRealPath() : file.toAbsolutePath();
    draft = target.resolveSibling(".nifuda-" + UUID.randomUUID() + ".part");
    try {
      channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (FileSystemException e) {
      throw new IllegalArgumentException(
          "cannot write " + file + ": its folder is missing or read-only", e);
    }
  }

  OutputStream out() throws IOException {
    // Before any content, which an earlier file may have kept from other users.
    PosixFileAttributeView earlier =
        Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (earlier != null && Files.exists(target)) {
      Files.setPosixFilePermissions(draft, earlier.readAttributes().permissions());
    }
    return Channels.newOutputStream(channel);
  }

  void commit() throws IOException {
    channel.force(true);
    channel.close();
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      throw new IOException(
          "cannot replace " + target + "; close it if a spreadsheet has it open", e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(draft);
  }
}
