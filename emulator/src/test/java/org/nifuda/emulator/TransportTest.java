package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.emulator.Hex.tlv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TransportTest extends Bench {
  private static final Tls READER = Tls.selfSigned();
  private static final Tls PEER = Tls.selfSigned();

  /** Returns a JDK context that trusts the PEM of one party, and has the key of another. */
  private static SSLContext context(Tls trusted, Tls own)
      throws GeneralSecurityException, IOException {
    KeyStore trust = KeyStore.getInstance("JKS");
    trust.load(null, null);
    trust.setCertificateEntry("trusted", certificate(trusted));
    TrustManagerFactory trustManagers = TrustManagerFactory.getInstance("PKIX");
    trustManagers.init(trust);
    KeyStore keys = KeyStore.getInstance("JKS");
    keys.load(null, null);
    byte[] der = Base64.getMimeDecoder().decode(own.privateKeyPem().replaceAll("-----.*", ""));
    keys.setKeyEntry(
        "own",
        KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(der)),
        new char[0],
        new Certificate[] {certificate(own)});
    KeyManagerFactory keyManagers = KeyManagerFactory.getInstance("SunX509");
    keyManagers.init(keys, new char[0]);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keyManagers.getKeyManagers(), trustManagers.getTrustManagers(), null);
    return context;
  }

  private static Certificate certificate(Tls tls) throws GeneralSecurityException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(
            new ByteArrayInputStream(tls.certificatePem().getBytes(StandardCharsets.US_ASCII)));
  }

  private void connect(Tls trusted, Tls own) throws GeneralSecurityException, IOException {
    SSLSocket socket =
        (SSLSocket)
            context(trusted, own).getSocketFactory().createSocket("127.0.0.1", emulator.port());
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    client = new Client(socket);
    client.greeted();
  }

  @Test
  void speaksTlsWithAKeyReadFromPem() throws Exception {
    Tls reread =
        Tls.fromPem(
            "\uFEFF" + READER.certificatePem().replace("\n", "\r\n"), READER.privateKeyPem());
    emulator = LlrpEmulator.builder().tls(reread).start();
    emulator.field().add(tag);
    connect(READER, PEER);
    assertThat(emulator.address()).isEqualTo("llrps://127.0.0.1:" + emulator.port());
    assertThat(client.inventory()).containsExactly(tag.epc());
    emulator.inject(new Fault.DropLink());
    assertThat(client.isClosedByReader()).isTrue();
  }

  @Test
  void aCertificateForAnotherHostFailsTheClientsCheck() throws Exception {
    Tls other = Tls.selfSignedFor(List.of("reader.example"));
    emulator = LlrpEmulator.builder().tls(other).start();
    assertThatThrownBy(() -> connect(other, PEER))
        .isInstanceOf(SSLException.class)
        .hasMessageContaining("127.0.0.1");
  }

  @Test
  void admitsOnlyATrustedClient() throws Exception {
    emulator = LlrpEmulator.builder().tls(READER.trusting(PEER.certificatePem())).start();
    assertThatThrownBy(() -> connect(READER, Tls.selfSigned())).isInstanceOf(IOException.class);
    assertThat(emulator.isConnected()).isFalse();
    client.close();
    connect(READER, PEER);
    assertThat(emulator.isConnected()).isTrue();
  }

  @Test
  void badPemIsNamed() {
    assertThatThrownBy(() -> Tls.fromPem(READER.certificatePem(), PEER.privateKeyPem()))
        .hasMessageContaining("not the RSA or EC key");
    assertThatThrownBy(() -> Tls.fromPem(READER.privateKeyPem(), ""))
        .hasMessageContaining("no BEGIN CERTIFICATE");
    assertThatThrownBy(() -> Tls.fromPem(READER.certificatePem(), ""))
        .hasMessageContaining("no unencrypted private key");
    assertThatThrownBy(() -> READER.trusting(READER.certificatePem().substring(0, 99)))
        .hasMessageContaining("block 1 is damaged");
  }

  @Property(seed = "5", tries = 200)
  void damagedPemIsTakenOrRefusedWithItsCause(@ForAll long seed) {
    byte[] both =
        (READER.certificatePem() + READER.privateKeyPem()).getBytes(StandardCharsets.US_ASCII);
    String damaged = new String(Mutations.of(both, seed), StandardCharsets.ISO_8859_1);
    try {
      assertThat(Tls.fromPem(damaged, damaged).certificatePem())
          .startsWith("-----BEGIN CERTIFICATE");
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).containsAnyOf("PEM", "key", "certificate");
    }
  }

  @Test
  void dialsOutAndAgainWhenTheLinkIsLost() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      emulator =
          LlrpEmulator.builder().dial((InetSocketAddress) listener.getLocalSocketAddress()).start();
      try (Client first = new Client(listener.accept()).greeted();
          Client intruder = Client.dial(emulator)) {
        assertThat(intruder.next().event()).isEqualTo(tlv(256, "0001"));
        first.ok(26);
        emulator.inject(new Fault.HalfOpenLink());
        client = new Client(listener.accept()).greeted();
      }
      assertThat(client.ask(26).status()).isZero();
    }
  }

  @Test
  void dialsOutAsTheTlsClient() throws Exception {
    try (SSLServerSocket listener =
        (SSLServerSocket)
            context(READER, PEER)
                .getServerSocketFactory()
                .createServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      listener.setNeedClientAuth(true);
      emulator =
          LlrpEmulator.builder()
              .tls(READER.trusting(PEER.certificatePem()))
              .dial((InetSocketAddress) listener.getLocalSocketAddress())
              .start();
      client = new Client(listener.accept()).greeted();
      assertThat(client.ask(26).status()).isZero();
    }
  }
}
