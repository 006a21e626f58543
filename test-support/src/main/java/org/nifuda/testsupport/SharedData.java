package org.nifuda.testsupport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/**
 * Other people's captures and vectors, which lie beside the checkout because they are not ours to
 * publish. Call it from a test's body, so that a missing folder skips that test alone.
 */
public final class SharedData {
  private SharedData() {}

  /** Returns a file or folder under {@code ../shared/data}. */
  public static Path path(String name) {
    Path data = Prerequisites.projectRoot().resolveSibling("shared").resolve("data");
    Prerequisites.require(Files.isDirectory(data), "../shared/data is absent");
    return data.resolve(name);
  }

  /** Returns the lines of a text file that are not blank. */
  public static List<String> lines(String name) {
    try {
      return Files.readAllLines(path(name)).stream().filter(line -> !line.isBlank()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the frames of a file that has one a line, in hex. */
  public static List<byte[]> frames(String name) {
    return lines(name).stream().map(line -> HexFormat.of().parseHex(line.strip())).toList();
  }
}
