package org.nifuda.reader.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the files that an option names. */
public final class SmallFiles {
  private SmallFiles() {}

  /**
   * Returns a file's content.
   *
   * @throws IllegalArgumentException if it cannot be read, or is longer than {@code limit}
   */
  public static byte[] read(Path file, int limit) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(limit + 1);
      if (content.length > limit) {
        throw new IllegalArgumentException(
            "the file is longer than the limit of " + limit + " octets");
      }
      return content;
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("there is no such file", e);
    } catch (AccessDeniedException e) {
      throw new IllegalArgumentException("no permission to read the file", e);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read the file: " + e.getMessage(), e);
    }
  }

  /** Returns a file's text, which is UTF-8 unless a byte-order mark or zero octets say UTF-16. */
  public static String readText(Path file, int limit) {
    byte[] content = read(file, limit);
    Charset charset = StandardCharsets.UTF_8;
    if (content.length >= 2 && (content[0] == (byte) 0xFE || content[0] == 0)) {
      charset = StandardCharsets.UTF_16BE;
    } else if (content.length >= 2 && (content[0] == (byte) 0xFF || content[1] == 0)) {
      charset = StandardCharsets.UTF_16LE;
    }
    return new String(content, charset).replace("\uFEFF", "");
  }
}
