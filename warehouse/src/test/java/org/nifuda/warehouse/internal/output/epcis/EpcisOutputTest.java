package org.nifuda.warehouse.internal.output.epcis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.warehouse.internal.output.Samples.assertFaultOfSetUp;
import static org.nifuda.warehouse.internal.output.Samples.entries;
import static org.nifuda.warehouse.internal.output.Samples.ids;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.testsupport.EpcisRepository;
import org.nifuda.testsupport.WebhookReceiver;
import org.nifuda.testsupport.WebhookReceiver.Reply;
import org.nifuda.testsupport.WebhookReceiver.Request;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.output.Samples;
import org.nifuda.warehouse.internal.output.TlsFiles;
import org.nifuda.warehouse.internal.output.http.Endpoint;

class EpcisOutputTest {
  private static final String FAILED = "{\"running\": false, \"success\": false, \"errors\": [%s]}";

  private static Output open(String url, Duration timeout) {
    Endpoint endpoint =
        new Endpoint(Endpoint.parse(url), Map.of("Authorization", "Bearer hunter2"), TlsFiles.NONE);
    return new EpcisOutput(
        new EpcisDestination(endpoint, "urn:a:", Map.of(), 100), timeout, Clock.systemUTC());
  }

  private static Output open(String url) {
    return open(url, Samples.PATIENCE);
  }

  private static void acceptThen(WebhookReceiver server, String location, Reply job) {
    server.answer(
        it -> it.method().equals("POST") ? new Reply(202, Map.of("Location", location), "") : job);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "/capture"})
  void followsTheJobToItsEnd(String end) throws Exception {
    try (EpcisRepository repository = EpcisRepository.launch();
        Output output = open(repository.url() + end)) {
      output.send(entries(1, 3));

      assertThat(repository.ids()).isEqualTo(ids(entries(1, 3)));
      assertThat(repository.server().requests())
          .allMatch(it -> it.headers().get("Authorization").equals("Bearer hunter2"))
          .extracting(Request::method)
          .containsExactly("POST", "GET", "GET");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | {"type": "epcisException:ValidationException", "detail": "no"}
          true  | {"status": 400, "detail": "in this event the EPC already exists"}
          true  | {"status": 409}, {"status": 400}
          false | {"type": "epcisException:ImplementationException", "status": 500}
          false | {"type": "epcisException:SecurityException", "status": 403}
          false | {"status": 400}, {"status": 500}
          false | ''
          """)
  void aCaptureThatIsAcceptedAndFailsIsNotDelivered(boolean refused, String errors)
      throws Exception {
    try (WebhookReceiver server = WebhookReceiver.launch();
        Output output = open(server.url())) {
      acceptThen(server, "capture/7", Reply.of(200, FAILED.formatted(errors)));

      assertThatIOException()
          .isThrownBy(() -> output.send(entries(1, 1)))
          .withMessageContaining("accepted and then failed")
          .isExactlyInstanceOf(refused ? Refused.class : IOException.class);
    }
  }

  @Test
  void errorsMayBeInAFile() throws Exception {
    try (WebhookReceiver server = WebhookReceiver.launch();
        Output output = open(server.url())) {
      server.answer(
          it ->
              it.method().equals("POST")
                  ? Reply.of(202, "{\"captureID\": \"7\"}")
                  : Reply.of(
                      200,
                      it.target().equals("/capture/7")
                          ? "{\"running\": false, \"errorFile\": {\"url\": \"/errors\"}}"
                          : "[{\"status\": 400, \"title\": \"bad readPoint\"}]"));

      assertThatThrownBy(() -> output.send(entries(1, 1)))
          .isInstanceOf(Refused.class)
          .hasMessageContaining("bad readPoint");
    }
  }

  @Test
  void aJobThatCannotBeSeenToSucceedIsNotDelivered() throws Exception {
    try (WebhookReceiver server = WebhookReceiver.launch();
        Output output = open(server.url());
        Output hasty = open(server.url(), Duration.ofMillis(200))) {
      server.answer(it -> Reply.of(202, ""));
      assertFaultOfSetUp(output, "named no capture job");
      server.answer(it -> Reply.of(200, "<html>Welcome"));
      assertFaultOfSetUp(output, "named no capture job");
      acceptThen(server, "/7", Reply.of(400, ""));
      assertFaultOfSetUp(output, "gave 400");
      acceptThen(server, "/7", Reply.of(200, "{\"success\": true"));
      assertFaultOfSetUp(output, "does not say whether it runs");
      acceptThen(server, "urn:job:7", Reply.of(200, ""));
      assertFaultOfSetUp(output, "not an HTTP URL");
      acceptThen(server, "/7", Reply.of(200, "{\"running\": true, \"success\": true}"));
      assertFaultOfSetUp(hasty, "lower batch");
      Samples.assertEndsOnInterrupt(output);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100})
  void duplicatesCountAsDeliveredAndTheEventsBesideThemAreStored(int named) throws Exception {
    try (EpcisRepository repository = EpcisRepository.launch();
        Output output = open(repository.url())) {
      repository.nameDuplicates(named);
      output.send(entries(1, 5));
      output.send(entries(1, 12));
      output.send(entries(12, 12));

      assertThat(repository.ids()).isEqualTo(ids(entries(1, 12)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GS1-EPCIS-Capture-Limit, 7, 1",
    "GS1-EPCIS-Capture-File-Size-Limit, 2500, 1",
    "Other, 0, 2"
  })
  void aLimitIsLearntAndKept(String header, String limit, int rejections) throws Exception {
    try (EpcisRepository repository = EpcisRepository.launch();
        Output output = open(repository.url())) {
      AtomicInteger rejected = new AtomicInteger();
      repository
          .server()
          .answer(
              it -> {
                if (it.body().split("ObjectEvent").length - 1 <= 7) {
                  return repository.handle(it);
                }
                rejected.incrementAndGet();
                return new Reply(413, Map.of(header, limit), "");
              });
      output.send(entries(1, 20));
      output.send(entries(21, 40));

      assertThat(repository.ids()).isEqualTo(ids(entries(1, 40)));
      assertThat(output.batchSize()).isBetween(5, 7);
      assertThat(rejected).hasValue(rejections);
    }
  }

  @Test
  void aJobOnAnotherOriginGetsNoCredentials() throws Exception {
    try (WebhookReceiver server = WebhookReceiver.launch();
        WebhookReceiver other = WebhookReceiver.launch();
        Output output = open(server.url())) {
      acceptThen(server, other.url() + "/7", Reply.of(500, ""));
      other.answer(it -> Reply.of(200, "{\"running\": false, \"success\": true}"));
      output.send(entries(1, 1));

      assertThat(other.requests()).singleElement().asString().doesNotContain("hunter2");
    }
  }

  @Property(seed = "3")
  void aDamagedAnswerIsReadOrIsNothing(@ForAll @IntRange(max = 60) int cut, @ForAll String scrap) {
    String job = FAILED.formatted("{\"status\": 409, \"a\": [null, 1.5]}");

    assertThat(JsonTree.parse(job.substring(0, cut) + scrap).get("success").text())
        .isIn("", "false");
  }
}
