package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.Prerequisites;

/** {@code emulate feig}, {@code cr95hf} and {@code trf79}. */
class EmulateHfTest {
  private static String withPaths(String line) {
    return "emulate " + line.replace("@", Prerequisites.projectRoot() + "/config/scenarios/");
  }

  private static String tags(Run run) throws IOException {
    await().until(() -> run.out().lines().count() == 2);
    URI control = URI.create(run.out().lines().toList().get(1) + "/tags");
    try (InputStream in = control.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "feig, feig-lr1002",
    "cr95hf, cr95hf",
    "trf79, trf7970a",
    "trf79 --profile TRF7960, trf7960",
    "trf79 --scenario @hf-shelf.yaml, trf7970a",
    "feig --scenario @hf-shelf.yaml --profile feig-cpr, feig-cpr"
  })
  void printsItsAddressAndServesAsAProfile(String line, String profile) {
    try (Run run = Run.start(withPaths(line) + " --port 0")) {
      assertThat(run.firstLine()).startsWith(line.split(" ")[0] + "+tcp://127.0.0.1:");
      await().until(() -> run.err().contains("Serving as " + profile + "."));
    }
  }

  @Test
  void anEmptyFieldHasNoTag() throws IOException {
    try (Run run = Run.start("emulate feig --port 0 --tags 0");
        Socket socket = new Socket("127.0.0.1", URI.create(run.firstLine()).getPort())) {
      socket.getOutputStream().write(HexFormat.of().parseHex("07FFB001001C56"));
      assertThat(socket.getInputStream().readNBytes(6)).asHexString().isEqualTo("0600B0015C63");
    }
  }

  @Test
  void tagsHoldUcodesUnlessBlank() throws IOException {
    try (Run written = Run.start("emulate cr95hf --port 0 --control-port 0 --tags 2");
        Run blank = Run.start("emulate cr95hf --port 0 --control-port 0 --blank --chip lri2k")) {
      assertThat(tags(written))
          .contains(
              "icode-slix", "\"ucode\":\"0EFFFEC0000000000000000000000002\",\"dsfid\":\"02\"");
      assertThat(tags(blank)).contains("E00220000000000A").doesNotContain("ucode");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPtyIsTheDefaultAndGoesAtTheEnd() {
    Path link;
    try (Run run = Run.start("emulate trf79")) {
      link = Path.of(run.firstLine().substring("trf79:".length()));
      assertThat(link).isSymbolicLink();
    }
    assertThat(link.getParent()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "feig --profile cr95hf, belongs to 'emulate cr95hf'",
    "feig --profile feig-cp, the nearest is 'feig-cpr'",
    "feig --chip slix, unknown chip 'slix'",
    "feig --chip tag-it-pro, cannot hold a ucode: this chip has no DSFID; add --blank",
    "feig --pty --port 0, either --pty or --port",
    "feig --port 70000, from 0 to 65535",
    "feig --tags -1, --tags is from 0",
    "feig --scenario @absent.yaml, no such file",
    "feig --scenario @dock-door.yaml, this scenario is for LLRP",
    "llrp --scenario @hf-shelf.yaml, this scenario is for an HF reader"
  })
  void badArgumentsAreNamed(String line, String cause) {
    Run.of(withPaths(line)).assertFails(2, cause);
  }
}
