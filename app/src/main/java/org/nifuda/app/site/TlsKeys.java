package org.nifuda.app.site;

import java.io.IOException;
import org.nifuda.reader.internal.Printable;
import org.nifuda.warehouse.internal.output.TlsFiles;

/** An output's {@code ca}, {@code certificate} and {@code key}. */
final class TlsKeys {

  private TlsKeys() {}

  @SuppressWarnings("UnusedException") // Its message is all that it has to say.
  static TlsFiles read(Keys keys, boolean secure, String scheme) {
    if (!secure) {
      keys.refuse("needs a url that starts with " + scheme + "://", "ca", "certificate", "key");
    } else if (keys.optional("certificate").isEmpty()) {
      keys.refuse("needs certificate", "key");
    }
    TlsFiles files =
        new TlsFiles(
            keys.optional("ca").map(Setting::path).orElse(null),
            keys.optional("certificate").map(Setting::path).orElse(null),
            keys.optional("key").map(Setting::path).orElse(null));
    try {
      if (!files.equals(TlsFiles.NONE)) {
        files.load();
      }
      return files;
    } catch (IOException e) {
      throw keys.parent().error(Printable.of(String.valueOf(e.getMessage())));
    }
  }
}
