package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.testsupport.Prerequisites;
import org.nifuda.testsupport.WebhookReceiver;

class ServeCheckTest {
  private static final String READER = "\nreaders: [{name: a, address: \"feig:/nowhere\"}]";

  @TempDir Path folder;

  private Run check(String site) throws IOException {
    Path file = Files.writeString(folder.resolve("site.yaml"), site);
    return new Run(Map.of(), false, "serve", "--check", file.toString());
  }

  @Test
  void aGoodFileTouchesNothing() throws IOException {
    try (WebhookReceiver receiver = WebhookReceiver.launch()) {
      Run run =
          check(
              "outputs: [{type: webhook, url: \"%s/hunter2\"}, {type: file, path: out}]"
                      .formatted(receiver.url())
                  + READER);

      assertThat(run.status()).isZero();
      assertThat(run.out()).contains("reader a: a", "output webhook: " + receiver.url() + "\n");
      assertThat(folder.toFile().list()).containsExactly("site.yaml");
      assertThat(receiver.requests()).isEmpty();
    }
  }

  @Test
  void whatWouldStopTheStartIsFound() throws IOException {
    check("outputs: [{type: flie}]" + READER).assertFails(2, "line 1: type is one of");
    check("http: {names: [a.invalid]}" + READER).assertFails(2, "needs tokens");
    check("http: {tls: {certificate: site.yaml, key: site.yaml}}" + READER)
        .assertFails(2, "http.tls needs");
    Run.of("serve --check").assertFails(2, "SITE.yaml");
  }

  @Test
  void theSchemaNeedsNoFile() {
    Run run = Run.of("serve --schema");

    assertThat(run.status()).isZero();
    assertThat(new JsonObject(run.out()).getString("title")).isEqualTo("Nifuda site file");
  }

  @Test
  void systemdTakesTheUnit() throws Exception {
    Prerequisites.requireProgram("systemd-analyze");
    Path unit = Prerequisites.projectRoot().resolve("config/systemd/nifuda.service");
    // It looks for the programs, and this Java may be elsewhere.
    Path copy =
        Files.writeString(
            folder.resolve("nifuda.service"),
            Files.readString(unit).replace("/usr/bin/java", "/bin/sh"));

    assertThat(
            Run.output(
                new ProcessBuilder("systemd-analyze", "verify", copy.toString())
                    .redirectErrorStream(true)))
        .doesNotContain("nifuda.service");
  }
}
