package org.nifuda.app.site;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.nifuda.testsupport.Prerequisites;

/** Reads site files in an environment that has what the examples need. */
final class Sites {
  static final Path EXAMPLES = Prerequisites.projectRoot().resolve("config/sites");
  static final String READER = "readers: [{name: a, address: reader-1}]\n";

  private static final Map<String, String> PLAIN =
      Map.of("LEDGER_HOST", "db", "PORT", "9000", "EMPTY", "");

  private Sites() {}

  static Site read(Path file) {
    return SiteFile.read(
        file,
        name ->
            Optional.ofNullable(
                name.matches(".*(SECRET|PASSWORD|TOKEN)") ? "hunter2" : PLAIN.get(name)));
  }

  static Site read(String text) throws IOException {
    Path file = Files.createTempFile("site", ".yaml");
    try {
      return read(Files.write(file, text.getBytes(StandardCharsets.UTF_8)));
    } finally {
      Files.delete(file);
    }
  }
}
