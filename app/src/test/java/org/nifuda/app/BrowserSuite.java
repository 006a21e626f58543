package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.nifuda.app.console.TempFolder;

/** The suites of the pages. They take turns with one browser, which is slow to start. */
@ExtendWith(BrowserSuite.Opener.class)
@ResourceLock("browser")
abstract class BrowserSuite {
  static final String MARKUP = "<img src=x onerror=alert(1)><u>Pump</u>";

  static Browser page;
  static Path downloads;

  @AfterEach
  void noScriptFailed() {
    page.driver.get("about:blank");
    assertThat(page.errors()).isEmpty();
  }

  /** JUnit closes what is in its root store, after the last suite. */
  static final class Opener implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
      if (page == null) {
        ExtensionContext.Store store =
            context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        TempFolder folder = TempFolder.create("nifuda-downloads");
        store.put(folder, folder);
        downloads = folder.path();
        page = new Browser(downloads);
        store.put(page, page);
      }
    }
  }
}
