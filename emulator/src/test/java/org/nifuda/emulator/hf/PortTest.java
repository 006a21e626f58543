package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.tagformat.Octets;

@EnabledOnOs(OS.LINUX)
class PortTest {
  private static final String RF_RESET = "05 FF 69 89 01";
  private static final String RF_RESET_DONE = "06 00 69 00 F6 FA";

  private static HfEmulator start(HfProfile profile, boolean pty) throws IOException {
    return (pty ? HfEmulator.builder(profile).pty() : HfEmulator.builder(profile)).start();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void clientsComeAndGo(boolean pty) throws IOException {
    try (HfEmulator emulator = start(HfProfile.FEIG_CPR, pty)) {
      assertThat(emulator.address()).matches(pty ? "feig:/.*/tty" : "feig\\+tcp://127.0.0.1:\\d+");
      for (int i = 0; i < 3; i++) {
        try (Host host = new Host(emulator)) {
          host.exchange(RF_RESET, RF_RESET_DONE);
        }
      }
      assertThat(emulator.received()).hasSize(3).containsOnly(Octets.parse(RF_RESET));
      assertThat(emulator.requestCount()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unpluggingCutsTheLineAndThePower(boolean pty) throws IOException {
    try (HfEmulator emulator = start(HfProfile.CR95HF, pty)) {
      for (int i = 0; i < 20; i++) {
        try (Host host = new Host(emulator)) {
          // Asleep, with the field off, and without the half request of the round before.
          host.exchange("55 0403260100", "8300");
          host.exchange("02020109 0403", "0000");
          emulator.unplug();
          assertThatThrownBy(() -> host.read(1)).isInstanceOf(UncheckedIOException.class);
          assertThatThrownBy(() -> new Host(emulator))
              .isInstanceOf(pty ? NoSuchFileException.class : ConnectException.class);
          emulator.plug();
        }
      }
    }
  }

  @Test
  void aReaderHearsOnlyAtItsOwnSpeed() throws Exception {
    try (HfEmulator emulator = HfEmulator.builder(HfProfile.FEIG_CPR).pty().baud(9600).start();
        Host host = new Host(emulator)) {
      assertThat(emulator.address()).endsWith("/tty?baud=9600");
      setSpeed(emulator, 38400);
      host.send("05 FF 65 E5 CB");
      // More than a pty holds, so the write ends only when the emulator has read the request.
      host.send(Octets.zeros(200_000));
      setSpeed(emulator, 9600);
      host.exchange(RF_RESET, RF_RESET_DONE);
      assertThat(emulator.requestCount()).isEqualTo(1);
    }
  }

  @Test
  void closingRemovesTheLinkAndItsFolder() throws IOException {
    HfEmulator emulator = start(HfProfile.TRF7960, true);
    emulator.close();
    emulator.close();
    assertThat(Host.link(emulator).getParent()).doesNotExist();
    assertThatThrownBy(emulator::plug).hasMessage("the emulator is closed");
  }

  @Test
  void aNamedLinkNeverReplacesAFile(@TempDir Path folder) throws IOException {
    Path link = folder.resolve("ttyFEIG");
    HfEmulator.Builder builder = HfEmulator.builder(HfProfile.FEIG_CPR).pty(link);
    try (HfEmulator emulator = builder.start()) {
      assertThat(emulator.address()).isEqualTo("feig:" + link);
    }
    assertThat(Files.exists(link, LinkOption.NOFOLLOW_LINKS)).isFalse();
    Files.writeString(link, "mine");
    assertThatThrownBy(builder::start)
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith("it exists");
    assertThat(link).hasContent("mine");
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (HfEmulator first = start(HfProfile.CR95HF, false)) {
      int port = URI.create(first.address()).getPort();
      assertThatThrownBy(HfEmulator.builder(HfProfile.CR95HF).port(port)::start)
          .isInstanceOf(IOException.class)
          .hasMessageStartingWith("cannot listen on 127.0.0.1:" + port);
    }
  }

  private static void setSpeed(HfEmulator emulator, int baud) throws Exception {
    String link = Host.link(emulator).toString();
    assertThat(new ProcessBuilder("stty", "-F", link, "" + baud).start().waitFor()).isZero();
  }
}
