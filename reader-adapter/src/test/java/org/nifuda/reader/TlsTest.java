package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.nifuda.reader.Rig.assertReadsTheTag;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.Tls;
import org.nifuda.tagformat.Octets;

/** TLS, and readers that dial in. */
class TlsTest {
  private static final Tls READER = Tls.selfSigned();
  private static final Tls CLIENT = Tls.selfSigned();

  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;

  static Octets pin(Tls tls) throws GeneralSecurityException {
    byte[] der =
        Base64.getMimeDecoder().decode(tls.certificatePem().replaceAll("-----.*-----", ""));
    return Octets.of(MessageDigest.getInstance("SHA-256").digest(der));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "", ".pem"), text);
  }

  private String identity() throws IOException {
    return "&certificate=" + file(CLIENT.certificatePem()) + "&key=" + file(CLIENT.privateKeyPem());
  }

  @Test
  void refusesAnUnknownCertificateAndShowsItsFingerprint() throws Exception {
    rig.start(LlrpEmulator.builder().tls(READER));
    assertThatThrownBy(() -> rig.open(""))
        .hasMessageContaining("is not trusted")
        .hasMessageEndingWith("pin=" + pin(READER));
    assertThatThrownBy(() -> rig.open("pin=" + pin(CLIENT)))
        .hasMessageContaining("not the pinned one");
    assertThatThrownBy(() -> rig.open("ca=" + file(CLIENT.certificatePem())))
        .hasMessageContaining("is not trusted");
    assertThat(rig.emulator.received()).isEmpty();
  }

  @Test
  void trustsACaFileAsWindowsSavesIt() throws Exception {
    rig.start(LlrpEmulator.builder().tls(READER));
    Path ca =
        Files.writeString(
            folder.resolve("ca.pem"),
            READER.certificatePem().replace("\n", " \r\n"),
            StandardCharsets.UTF_16);
    assertReadsTheTag(rig.open("ca=" + ca));
  }

  @Test
  void checksTheHostsNameUnlessTheCertificateIsPinned() throws Exception {
    Tls other = Tls.selfSignedFor(List.of("reader.example"));
    rig.start(LlrpEmulator.builder().tls(other));
    assertThatThrownBy(() -> rig.open("ca=" + file(other.certificatePem())))
        .hasMessageContaining("No subject alternative names");
    assertReadsTheTag(rig.open("pin=" + pin(other)));
  }

  @Test
  void showsItsOwnCertificateToAReaderThatAsks() throws Exception {
    rig.start(LlrpEmulator.builder().tls(READER.trusting(CLIENT.certificatePem())));
    assertThatThrownBy(() -> rig.open("pin=" + pin(READER))).isInstanceOf(ReaderException.class);
    assertReadsTheTag(rig.open("pin=" + pin(READER) + identity()));
  }

  @Test
  void saysWhenOnlyOneSideSpeaksTls() throws Exception {
    rig.start(Profile.SPEEDWAY);
    assertThatThrownBy(() -> rig.openAt(rig.emulator.address().replace("llrp:", "llrps:")))
        .hasMessageContaining("try llrp://");
    rig.start(LlrpEmulator.builder().tls(READER));
    assertThatThrownBy(
            () -> rig.openAt(rig.emulator.address().replace("llrps:", "llrp:") + "?timeout=300ms"))
        .hasMessageContaining("without TLS?");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void servesAReaderThatDialsInAndDialsAgain(boolean secure) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    LlrpEmulator.Builder builder =
        LlrpEmulator.builder().dial(new InetSocketAddress("127.0.0.1", port));
    rig.start(secure ? builder.tls(READER) : builder);
    TagReader reader =
        rig.openAt(
            (secure ? "llrps" : "llrp")
                + "+listen://127.0.0.1:"
                + port
                + (secure ? "?pin=" + pin(READER) + identity() : ""));
    assertReadsTheTag(reader);

    rig.emulator.inject(new Fault.DropLink());
    await().until(() -> !rig.events.isEmpty());

    assertThat(reader.awaitReady(Duration.ofMinutes(1))).isTrue();
    assertReadsTheTag(reader);
  }
}
