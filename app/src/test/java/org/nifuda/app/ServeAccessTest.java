package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.nifuda.app.Served.OPERATE;
import static org.nifuda.app.Served.RANGE_JOB;
import static org.nifuda.app.Served.READ;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.Tls;

class ServeAccessTest {
  private static final String UNUSED_READER =
      "\nreaders: [{name: a, address: \"feig:/nowhere\", watch: false}]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          host: 0.0.0.0             |                  |                  | needs tokens
          host: "::"                |                  |                  | needs tokens
          host: 127.0.0.1.invalid   |                  |                  | needs tokens
          names: [nifuda.invalid]   |                  |                  | needs tokens
          port: 0                   | short            |                  | 16 to 512
          port: 0                   | 0123456789abcdef | 0123456789abcdef | must differ
          """)
  void itDoesNotStartUnguarded(String http, String operate, String read, String cause)
      throws IOException {
    Map<String, String> tokens =
        Map.of(
            "NIFUDA_OPERATE_TOKEN",
            operate == null ? "" : operate,
            "NIFUDA_READ_TOKEN",
            read == null ? "" : read);

    Served.start(folder, tokens, "http: {" + http + "}" + UNUSED_READER).assertFails(2, cause);

    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void oneTokenReadsAndTheOtherOperates() throws IOException {
    Path file = Files.writeString(folder.resolve("token"), READ + "\n");
    Map<String, String> tokens =
        Map.of("NIFUDA_OPERATE_TOKEN", OPERATE, "NIFUDA_READ_TOKEN_FILE", file.toString());
    try (Served site = new Served(folder, tokens, "http: {port: 0}", "")) {
      Api api = site.api;
      for (String operation : List.copyOf(api.untried())) {
        String method = operation.split(" ")[0];
        String path =
            operation
                .split(" ")[1]
                .replace("{reader}", "desk")
                .replaceAll("\\{\\w+}", Served.ucode(1));
        Api.Answer bare = api.send(method, path, BodyPublishers.noBody());
        assertThat(bare.status())
            .as(operation)
            .isEqualTo(path.matches("/health|.*json") ? 200 : 401);
        if (method.equals("post")) {
          api.post(path, RANGE_JOB, "Authorization", "Bearer " + READ).fails(403, "for reading");
        }
      }
      api.get("service", "Authorization", "Bearer " + OPERATE + "x").fails(401, "valid token");
      api.get("service?token=" + OPERATE).fails(401, "valid token");
      assertThat(api.get("service", "Authorization", "Bearer " + READ).ok().getString("role"))
          .isEqualTo("read");
      api.post("readers/desk/job", RANGE_JOB, "Authorization", "bearer " + OPERATE).ok();
      assertThat(
              api.get("/").response().headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'none'")
          .doesNotContain("unsafe");
      assertThat(site.run.out() + site.run.err()).doesNotContain(OPERATE, READ);
    }
  }

  @Test
  void anotherOriginStartsNothing() throws IOException {
    try (Served site = new Served(folder)) {
      for (String origin :
          List.of("http://other.invalid", "null", "http://127.0.0.1:1", site.url + "0")) {
        site.api.post("readers/desk/job", RANGE_JOB, "Origin", origin).fails(403, "another origin");
      }
      site.api
          .post("readers/desk/job", RANGE_JOB, "Sec-Fetch-Site", "same-site")
          .fails(403, "another origin");
      assertThat(site.api.get("readers/desk").ok().containsKey("job")).isFalse();
      site.api.post("readers/desk/job", RANGE_JOB, "Origin", site.url).ok();
    }
  }

  @Test
  void aForeignHostIsRefused() throws IOException {
    try (Served site =
        new Served(folder, Served.TOKENS, "http: {port: 0, names: [Nifuda.invalid]}", "")) {
      assertThat(site.url).startsWith("http://nifuda.invalid:");
      Map.of(
              "localhost:1",
              200,
              "[::1]:80",
              200,
              "NIFUDA.invalid",
              200,
              "other.invalid",
              403,
              "localhost.invalid",
              403,
              "192.0.2.1",
              403)
          .forEach(
              (host, status) ->
                  assertThat(raw(site, "GET / HTTP/1.1\r\nHost: " + host))
                      .as(host)
                      .startsWith("HTTP/1.1 " + status));
      assertThat(raw(site, "GET / HTTP/1.1")).startsWith("HTTP/1.1 400").contains("problem+json");
      assertThat(raw(site, "GET /%zz HTTP/1.1\r\nHost: localhost"))
          .startsWith("HTTP/1.1 400")
          .contains("problem+json");
      assertThat(raw(site, "GET /js/../../Routes.class HTTP/1.1\r\nHost: localhost"))
          .startsWith("HTTP/1.1 40");
    }
  }

  private static Socket connect(Served site) throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), URI.create(site.url).getPort());
  }

  private static String raw(Served site, String head) {
    try (Socket socket = connect(site)) {
      socket
          .getOutputStream()
          .write((head + "\r\nConnection: close\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anUploadHasALimitAndLeavesNothingBehind() throws IOException {
    Path scratch = Files.createDirectories(folder.resolve("data/tmp"));
    Files.createFile(scratch.resolve("transfer-of-a-killed-service"));
    try (Served site = new Served(folder, Map.of(), "http: {port: 0, uploadLimit: 1kB}", "")) {
      String path = "lists?name=a&dryRun=true";
      String full = Served.ucode(1) + "\n".repeat(1000 - 32);
      site.api.post(path, full).ok();
      site.api.post(path, full + "\n").fails(413, "limit of 1000 octets");
      var ofNoStatedLength =
          BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[2_000_000]));
      site.api.send("post", path, ofNoStatedLength).fails(413, "limit of 1000 octets");
      await().untilAsserted(() -> assertThat(scratch).isEmptyDirectory());

      try (Socket cut = connect(site)) {
        String head =
            "POST /api/v1/lists?name=a&operator=b HTTP/1.1\r\n"
                + "Host: localhost\r\n"
                + "Content-Length: 900\r\n\r\n";
        cut.getOutputStream()
            .write((head + Served.ucode(1) + "\n").getBytes(StandardCharsets.UTF_8));
        await().untilAsserted(() -> assertThat(scratch).isNotEmptyDirectory());
      }
      await().untilAsserted(() -> assertThat(scratch).isEmptyDirectory());
      assertThat(site.api.get("lists").items()).isEmpty();
    }
  }

  @Test
  void itServesTlsFromPemFiles() throws Exception {
    Tls tls = Tls.selfSigned();
    Path certificate = Files.writeString(folder.resolve("c.pem"), tls.certificatePem());
    String http = "http: {port: 0, tls: {certificate: c.pem, key: k.pem}}";
    Served.start(folder, Map.of(), http + UNUSED_READER)
        .assertFails(2, "k.pem: there is no such file");
    Files.writeString(folder.resolve("k.pem"), "not a key");
    Served.start(folder, Map.of(), http + UNUSED_READER).assertFails(2, "as PEM");
    Files.writeString(folder.resolve("k.pem"), Tls.selfSigned().privateKeyPem());
    Served.start(folder, Map.of(), http + UNUSED_READER).assertFails(2, "is not the key of");

    Files.writeString(folder.resolve("k.pem"), tls.privateKeyPem());
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    trusted.setCertificateEntry(
        "site",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(certificate))));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    try (Served site = new Served(folder, Map.of(), http, "")) {
      assertThat(site.url).startsWith("https://");
      Api api = new Api(site.url, HttpClient.newBuilder().sslContext(context).build());
      api.post("readers/desk/job", RANGE_JOB, "Origin", site.url).ok();
      assertThat(api.get("ledger/export").response().body()).contains("ucode");
    }
  }
}
