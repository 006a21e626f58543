package org.nifuda.warehouse.internal.output.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.warehouse.internal.output.Samples.assertFaultOfSetUp;
import static org.nifuda.warehouse.internal.output.Samples.entries;

import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.testsupport.WebhookReceiver;
import org.nifuda.testsupport.WebhookReceiver.Reply;
import org.nifuda.testsupport.WebhookReceiver.Request;
import org.nifuda.warehouse.internal.output.Identity;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.output.Samples;
import org.nifuda.warehouse.internal.output.TlsFiles;
import org.nifuda.warehouse.internal.output.http.Endpoint;

class WebhookOutputTest {
  // The vector of the Standard Webhooks libraries.
  private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

  private static Output open(String url, TlsFiles tls, Duration timeout) {
    Endpoint endpoint = new Endpoint(Endpoint.parse(url), Map.of("X-Key", "Key hunter2"), tls);
    return new WebhookOutput(
        new WebhookDestination(endpoint, SECRET, 100),
        timeout,
        Clock.fixed(Samples.TIME, ZoneOffset.UTC));
  }

  private static Output open(String url) {
    return open(url, TlsFiles.NONE, Samples.PATIENCE);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void signsThePublishedVectors() {
    assertThat(
            Signer.sign(
                SECRET, "msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, utf8("{\"test\": 2432232314}")))
        .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    // printf a.1.b | openssl dgst -sha256 -hmac plain -binary | base64
    assertThat(Signer.sign("plain", "a", 1, utf8("b")))
        .isEqualTo("v1,mPN10NFgs0H6WYyvpo+tuNzWrhWhIagROKoWel7JPg8=");
  }

  @Test
  void postsASignedArrayWhoseIdIsTheSameForTheSameEvents() throws Exception {
    try (WebhookReceiver receiver = WebhookReceiver.launch();
        Output output = open(receiver.url().replace("//", "//me:p%40ss@") + "/in?site=1")) {
      output.send(entries(1, 2));
      receiver.stop();
      assertFaultOfSetUp(output, "check");
      receiver.start();
      output.send(entries(1, 2));
      output.send(entries(1, 1));

      Request request = receiver.requests().get(0);
      String id = request.headers().get("webhook-id");
      assertThat(request.method() + " " + request.target()).isEqualTo("POST /in?site=1");
      assertThat(request.body())
          .isEqualTo("[" + String.join(",", Samples.lines(entries(1, 2))) + "]");
      assertThat(request.headers())
          .containsEntry("Content-Type", "application/json")
          .containsEntry("Authorization", "Basic bWU6cEBzcw==")
          .containsEntry("X-Key", "Key hunter2")
          .containsEntry("webhook-timestamp", "1768469400")
          .containsEntry(
              "webhook-signature", Signer.sign(SECRET, id, 1768469400, utf8(request.body())))
          .doesNotContainKey("Upgrade");
      assertThat(receiver.requests())
          .extracting(it -> id.equals(it.headers().get("webhook-id")))
          .containsExactly(true, true, false);
    }
  }

  @Test
  void onlyAnObjectionToTheContentIsARefusal() throws Exception {
    try (WebhookReceiver receiver = WebhookReceiver.launch();
        Output output = open(receiver.url())) {
      for (int status : List.of(301, 307, 401, 403, 404, 405, 408, 409, 410, 415, 429, 500, 503)) {
        receiver.answer(it -> new Reply(status, Map.of("Location", "/other"), ""));
        assertFaultOfSetUp(output, "it answered " + status);
      }
      for (String text :
          List.of("Bad signature", "The plain HTTP request was sent to HTTPS port")) {
        receiver.answer(it -> Reply.of(400, text));
        assertFaultOfSetUp(output, text);
      }
      for (int status : List.of(400, 422, 413)) {
        receiver.answer(it -> Reply.of(status, "no businessLocation"));
        assertThatThrownBy(() -> output.send(entries(1, 10)))
            .isInstanceOf(Refused.class)
            .hasMessage("it answered " + status + " (no businessLocation)");
      }
      assertThat(output.batchSize()).isEqualTo(5);
      assertThat(receiver.requests()).extracting(Request::target).containsOnly("/");
    }
  }

  @Test
  void aReceiversTextIsCutAndShowsNoSecret() throws Exception {
    try (WebhookReceiver receiver = WebhookReceiver.launch();
        Output output = open(receiver.url() + "/hook/T0123456789?token=swordfish")) {
      receiver.answer(
          it ->
              Reply.of(404, "\u001B[2J\nno " + it.target() + " hunter2 " + "x".repeat(3_000_000)));

      assertThat(assertFaultOfSetUp(output, "no /hook/***"))
          .hasSizeLessThan(300)
          .doesNotContain("\u001B", "\n", "swordfish", "hunter2");
    }
  }

  @Test
  void silenceEndsByTheTimeOutOrAnInterrupt() throws Exception {
    try (ServerSocket silent = Samples.silence()) {
      String url = "http://127.0.0.1:" + silent.getLocalPort();
      assertFaultOfSetUp(open(url, TlsFiles.NONE, Duration.ofMillis(100)), "no answer in 0.1 s");
      Samples.assertEndsOnInterrupt(open(url));
    }
  }

  @Test
  void theCertificateAndItsNameAreChecked(@TempDir Path folder) throws Exception {
    Identity server = Identity.create(folder, "server");
    SSLContext tls = new TlsFiles(null, server.certificate(), server.key()).load().context();
    try (WebhookReceiver receiver = WebhookReceiver.launch(tls)) {
      assertFaultOfSetUp(open(receiver.url()), "its certificate is not accepted");
      assertFaultOfSetUp(
          open(
              receiver.url().replace("127.0.0.1", "localhost"), server.trusted(), Samples.PATIENCE),
          "its certificate is not accepted");
      open(receiver.url(), server.trusted(), Samples.PATIENCE).send(entries(1, 3));

      assertThat(receiver.ids()).isEqualTo(Samples.ids(entries(1, 3)));
    }
  }

  @Property(seed = "3")
  void anyUrlIsReadOrRefusedWithoutBeingQuoted(@ForAll String text) {
    try {
      assertThat(Endpoint.of("http://u:hunter2@h" + text).toString()).doesNotContain("hunter2");
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("url ").hasMessageNotContaining("hunter2").hasNoCause();
    }
  }
}
