package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Scenario;
import org.nifuda.testsupport.Prerequisites;

class HfScenarioTest extends Desk {
  private static final String HEAD = "version: 1\nprofile: cr95hf\n";

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Prerequisites.projectRoot().resolve("config/scenarios"))) {
      return files.filter(file -> file.getFileName().toString().startsWith("hf-")).toList();
    }
  }

  private static String manual() throws IOException {
    return Files.readString(Prerequisites.projectRoot().resolve("docs/emulator-hf.md"));
  }

  private static String manualsExample(String language) throws IOException {
    return manual().split("```" + language + "\n")[1].split("```")[0];
  }

  private void play(Scenario scenario) throws IOException {
    start(HfEmulator.builder(scenario.hfProfile().orElseThrow()).scenario(scenario).controlPort(0));
  }

  private String http(String method, String path, String json) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(emulator.controlAddress().orElseThrow() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.ofString())
        .body()
        .replace('"', '\'');
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleLoadsAndHasTags(Path file) throws IOException {
    play(Scenario.load(file));
    assertThat(emulator.field().tags()).isNotEmpty();
  }

  @Test
  void ucodesCountUpUnderDsfid02() throws IOException {
    play(
        Scenario.parse(
            HEAD
                + "tags: { count: 2, serial: 5, ucode: 0EFFFEC00000000000000000000000FF, afi: 10,"
                + " lockedBlocks: [1, 2] }"));
    HfTag second = emulator.field().tags().get(1);
    assertThat(second).hasToString("icode-slix E004015000000006");
    assertThat(second.memory().toString())
        .startsWith("060283388C9C2F62100EFFFEC000000000000000000000010000");
    assertThat(List.of(second.dsfid(), second.afi())).containsExactly(2, 0x10);
    assertThat(second.isBlockLocked(2)).isTrue();
  }

  @Test
  void theTimelineCanWaitForTheFirstRequest() throws IOException {
    play(
        Scenario.parse(
            HEAD
                + """
                tags: [{ name: early }, { name: late, uid: E0040150CABD51B9, inField: false }]
                faults: { type: lost-reply, nth: 1 }
                waitForClient: true
                timeline:
                  - { at: 0, do: remove, tags: early }
                  - { at: 1ms, do: unplug }
                  - { at: 2ms, do: plug }
                  - { at: 3ms, do: move, tags: E0040150CABD51B9 }
                """));
    assertThat(emulator.field().tags()).hasSize(1);
    host.send("00 55");
    assertThatThrownBy(() -> host.read(1)).isInstanceOf(UncheckedIOException.class);
    await().until(() -> emulator.field().tags().toString().equals("[icode-slix " + UID + "]"));
    new Host(emulator).close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "airTime: typical | unknown key 'airTime'",
        "tags: { chip: icode-slx } | the nearest is 'icode-sli",
        "tags: { epc: 00 } | unknown key 'epc'",
        "tags: { dsfid: 100 } | one octet in hex",
        "tags: { lockedBlocks: [28] } | blocks 0 to 27",
        "tags: { uid: E0 } | a UID is 8 octets",
        "tags: { uid: E0040150CABD51B9, count: 2 } | either 'count' or 'uid'",
        "tags: { chip: tag-it-pro, dsfidLocked: yes } | no DSFID",
        "faults: { type: noise } | 'probability' is missing",
        "faults: { type: noise, probability: 2 } | from 0 to 1",
        "faults: { type: drop-link } | unknown fault",
        "timeline: { at: 1s, do: move, tags: x } | no tag has the name or UID 'x'"
      })
  void anErrorNamesItsLine(String line, String cause) {
    assertThatThrownBy(() -> Scenario.parse(HEAD + line))
        .hasMessageStartingWith("scenario:3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void theProfileDecidesTheKindOfReader() {
    assertThatThrownBy(() -> Scenario.parse("version: 1\nprofile: cr95\nbaud: 9600"))
        .hasMessageContaining("the nearest is 'cr95hf'");
    assertThatThrownBy(
            () -> HfEmulator.builder(HfProfile.CR95HF).scenario(Scenario.parse("version: 1")))
        .hasMessageContaining("is for LLRP");
    assertThatThrownBy(() -> LlrpEmulator.builder().scenario(Scenario.parse(HEAD)))
        .hasMessageContaining("is for an HF reader");
  }

  @Test
  void theHttpControlWorksTheReader() throws Exception {
    play(Scenario.parse(HEAD));
    http("POST", "/tags", "{'name': 'book', 'uid': '" + UID + "'}");
    host.exchange("00 02020109", "0000");
    converse("0222 03 > 00");
    assertThat(http("GET", "/tags/book", "")).contains("'lockedBlocks':[3],'inField':true");
    assertThat(http("GET", "/messages", "")).contains("{'frame':'0403022203'}");
    http("DELETE", "/messages", "");
    http("POST", "/actions", "[{'do': 'remove', 'tags': 'book'}, {'do': 'unplug'}]");
    assertThat(http("GET", "/reader", "")).contains("'plugged':false,'requestCount':2");
    assertThat(emulator.received()).isEmpty();
    assertThat(emulator.field().tags()).isEmpty();
  }

  @Test
  void theManualsExamplesRunAndItNamesEverything() throws IOException {
    play(Scenario.parse(manualsExample("yaml")));
    await().until(() -> emulator.field().tags().size() == 21);
    Path test = Path.of("emulator/src/test/java/org/nifuda/emulator/hf/HfExampleTest.java");
    assertThat(Files.readString(Prerequisites.projectRoot().resolve(test)))
        .endsWith(manualsExample("java"));
    String manual = manual();
    assertThat(Stream.concat(Stream.of(HfProfile.values()), Stream.of(HfChip.values())))
        .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
    assertThat(HfFault.class.getPermittedSubclasses())
        .allSatisfy(fault -> assertThat(manual).contains("`" + fault.getSimpleName() + "`"));
  }
}
