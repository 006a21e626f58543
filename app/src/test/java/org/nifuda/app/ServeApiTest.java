package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.nifuda.app.Served.RANGE;
import static org.nifuda.app.Served.RANGE_JOB;
import static org.nifuda.app.Served.ucode;

import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.Prerequisites;

class ServeApiTest {
  private static final String LIST_JOB = "{\"list\": \"parts\", \"operator\": \"Sato\"}";
  private static final String RETIRE = "{\"reason\": \"torn\", \"operator\": \"Ito\"}";

  @TempDir Path folder;

  @Test
  void aDayAtTheStationUsesEveryRoute() throws IOException {
    try (Served site = new Served(folder)) {
      Api api = site.api;
      assertThat(site.url).matches("http://127\\.0\\.0\\.1:\\d+");
      api.get("openapi.json").ok();
      api.get("/health").ok();
      assertThat(api.get("service").ok().getString("role")).isEqualTo("operate");
      assertThat(api.get("readers").items()).hasSize(1);
      load(api);
      commission(site);
      lookUp(api);
      checkPallet(site);
      assertThat(api.untried(false)).containsExactly("get /api/v1/live");
      await().untilAsserted(() -> assertThat(folder.resolve("data/tmp")).isEmptyDirectory());
    }
  }

  private static void load(Api api) {
    api.post("ranges", JsonObject.of("range", RANGE, "name", "ours", "operator", "Ito").encode())
        .ok();
    String csv = "item,lot\nPump,7\nValve,7\n";
    JsonObject plan = api.post("lists?dryRun=true&file=a.csv&range=" + RANGE, csv).ok();
    assertThat(plan.getJsonArray("first").getJsonObject(1).getMap())
        .containsEntry("item", "Valve")
        .containsEntry("ucode", ucode(2));
    assertThat(api.get("lists").items()).isEmpty();
    api.post("lists?name=parts&operator=Ito&range=" + RANGE, "item\nTypo\n").ok();
    api.post("lists?name=parts&operator=Ito", csv).fails(422, "the option amend");
    api.post("lists?name=parts&operator=Ito&amend=true", csv).ok();
    assertThat(api.get("lists").items().get(0).getInteger("waiting")).isEqualTo(2);
    assertThat(api.get("ranges").items().get(0).getString("name")).isEqualTo("ours");
  }

  private static void commission(Served site) {
    Api api = site.api;
    JsonObject job = api.post("readers/desk/job", LIST_JOB).ok().getJsonObject("job");
    assertThat(job.getJsonObject("next").getString("item")).isEqualTo("Pump");
    api.post("readers/desk/job", LIST_JOB).fails(409, "desk is running a job");
    api.post("readers/desk/check", ucode(1)).fails(409, "desk is running a job");

    site.put(site.blank());
    assertThat(api.awaitJob("desk", "written").getJsonObject("tag").getString("item"))
        .isEqualTo("Pump");
    site.put(site.blank().leaveAfterWords(5));
    assertThat(api.awaitJob("desk", "failed").getJsonObject("tag").getMap())
        .containsEntry("remedy", "present-again")
        .containsEntry("ucode", ucode(2));
    api.post("ledger/" + ucode(2) + "/retire", RETIRE).ok();
    api.post("ledger/" + ucode(2) + "/retire", RETIRE).fails(409, "retired already");
    api.awaitJob("desk", "retired");
    site.put(site.blank());
    job = api.awaitJob("desk", "finished");
    assertThat(job.getJsonObject("tag").getMap())
        .containsEntry("item", "Valve")
        .containsEntry("ucode", ucode(3));
    assertThat(job.getMap()).containsEntry("written", 2).containsEntry("left", 0);
    api.post("readers/desk/job", LIST_JOB).fails(409, "no item of parts waits");
  }

  private static void lookUp(Api api) {
    String next = api.get("ledger?limit=2").ok().getString("next");
    assertThat(api.get("ledger?limit=2&after=" + next).items())
        .extracting(it -> it.getString("ucode"))
        .containsExactly(ucode(3));
    assertThat(api.get("ledger?search=valve&list=parts").items())
        .extracting(it -> it.getString("status"))
        .containsExactly("retired", "written");
    JsonObject entry = api.get("ledger/urn:ucode:_" + ucode(1)).ok();
    assertThat(entry.getString("operator")).isEqualTo("Sato");
    assertThat(entry.getString("station")).endsWith("/desk");
    next = api.get("ledger/" + ucode(2) + "/history?limit=1").ok().getString("next");
    assertThat(api.get("ledger/" + ucode(2) + "/history?after=" + next).items())
        .extracting(it -> it.getString("action"))
        .containsExactly("failed", "retired");
    assertThat(api.get("ledger/" + ucode(1) + "/qr").response().body()).startsWith("<svg");
    assertThat(api.get("ledger/export?search=pump").response().body())
        .contains(ucode(1), "Pump")
        .doesNotContain("Valve");
    assertThat(api.get("ledger/export?format=jsonl").response().body().lines()).hasSize(3);
    assertThat(api.get("ledger/export?format=xlsx").response().body()).startsWith("PK");
  }

  private static void checkPallet(Served site) {
    Api api = site.api;
    api.post("readers/desk/check?list=parts", "").ok();
    api.awaitReader("desk", it -> it.getJsonObject("check").getInteger("found") == 1);
    assertThat(api.post("readers/desk/stop", "").ok().getJsonObject("check").getMap())
        .containsEntry("state", "stopped")
        .containsEntry("missing", 1);
    assertThat(api.get("readers/desk/check/lines?status=missing").items())
        .extracting(it -> it.getString("item"))
        .containsExactly("Pump");
    assertThat(api.get("readers/desk/check/export").response().body())
        .containsPattern("missing.*Pump")
        .containsPattern("found.*Valve");
  }

  @Test
  void eachKindOfTagHasItsSignalAndItsLamp() throws IOException {
    // The reader has no port 99.
    try (Served site =
        new Served(folder, Map.of(), "http: {port: 0}", "  lamps: {done: 1, fault: 2, busy: 99}")) {
      site.api.post("readers/desk/job", RANGE_JOB).ok();
      Gen2Tag first = site.put(site.blank());
      expect(site, "written", 1);
      site.put(site.blank().withUserMemory(Octets.parse("06 11 03 01E240 00")));
      expect(site, "foreign", 2);
      site.put(Gen2Tag.of(Chip.MONZA_R6, 77));
      expect(site, "too-small", 2);
      site.desk.field().addAll(List.of(site.blank(), site.blank()));
      expect(site, "crowded", 2);
      site.put(first);
      expect(site, "already", 2);
      site.put(site.blank().withUserMemory(first.memory(Bank.USER)));
      expect(site, "duplicate", 2);
      site.put(site.blank().withUserMemoryLocked());
      assertThat(expect(site, "failed", 2).getJsonObject("tag").getString("remedy"))
          .isEqualTo("set-aside");
      site.put(site.blank());
      expect(site, "written", 1);
      site.run.close();
      assertThat(site.desk.gpo(1)).isFalse();
    }
  }

  private static JsonObject expect(Served site, String signal, int lamp) {
    JsonObject job = site.api.awaitJob("desk", signal);
    await().until(() -> site.desk.gpo(lamp) && !site.desk.gpo(3 - lamp));
    return job;
  }

  @Test
  void aRangeWarnsAsItRunsLowAndThenEndsTheJob() throws IOException {
    try (Served site = new Served(folder)) {
      String job = RANGE_JOB.replace(ucode(0xFF), ucode(10));
      site.api.post("readers/desk/job", job).ok();
      for (int n = 1; n <= 10; n++) {
        int count = n;
        site.put(site.blank());
        site.api.awaitReader(
            "desk",
            it ->
                it.getJsonObject("job").getInteger("written") == count
                    && it.getJsonObject("job").getBoolean("rangeLow") == count >= 9);
      }
      site.api.awaitJob("desk", "finished");
      site.api.post("readers/desk/job", job).fails(409, "used up");
    }
  }

  @Test
  void theStreamBeginsWithTheWholeStateAndFollowsAJob() throws IOException {
    try (Served site = new Served(folder);
        BufferedReader stream =
            new BufferedReader(
                new InputStreamReader(
                    URI.create(site.url + "/api/v1/live").toURL().openStream(),
                    StandardCharsets.UTF_8))) {
      assertThat(nextEvent(stream)).startsWith("reader ");
      assertThat(nextEvent(stream)).startsWith("service ");
      site.api.post("readers/desk/job", RANGE_JOB).ok();
      site.put(site.blank());
      String event;
      do {
        event = nextEvent(stream);
      } while (!event.contains("\"signal\":\"written\""));
      assertThat(event).contains(ucode(1));
    }
  }

  private static String nextEvent(BufferedReader stream) throws IOException {
    String name = stream.readLine().substring("event: ".length());
    String data = stream.readLine().substring("data: ".length());
    assertThat(stream.readLine()).isEmpty();
    Api.assertValid(name.equals("reader") ? "Reader" : "Service", data);
    return name + " " + data;
  }

  @Test
  void everyMistakeIsAProblemThatNamesItsCause() throws IOException {
    try (Served site = new Served(folder)) {
      Api api = site.api;
      JsonObject problem =
          api.post("lists?name=a&operator=b", "item,ucode\nA," + ucode(1) + "\nB,1.2E+31\n")
              .fails(422, "row 3");
      assertThat(problem.getJsonArray("problems").getJsonObject(0).getInteger("row")).isEqualTo(3);
      api.post("lists?name=a&operator=b", "").fails(422, "problems");
      api.post("lists?name=a&dryrun=true", ucode(1)).fails(400, "dryrun is not known");
      api.post("lists?name=a", ucode(1)).fails(400, "operator is needed");
      api.post("lists?name=a&dryRun=true&encoding=x", ucode(1))
          .fails(400, "encoding x is not known");
      api.post("lists?name=a&dryRun=true", "", "Content-Type", "multipart/form-data; boundary=a")
          .fails(415, "file itself");
      for (String body : List.of("", "{", "[]", "null")) {
        api.post("readers/desk/job", body).fails(400, "must be a JSON object");
      }
      api.post("readers/desk/job", "{\"operator\": 1}").fails(400, "operator must be text");
      api.post("readers/desk/job", "{\"operator\": \"a\"}").fails(400, "either list or range");
      api.post("readers/desk/job", RANGE_JOB.replace("Sato", "a\\nb")).fails(400, "one line");
      api.post("readers/desk/job", " ".repeat(20_000)).fails(413, "Too Large");
      api.post("readers/desk/job", LIST_JOB).fails(404, "no list is called parts");
      api.post("readers/dock/job", RANGE_JOB).fails(404, "no reader is called dock");
      api.post("readers/desk/check?list=a", ucode(1)).fails(400, "not both");
      api.get("readers/desk/check/lines").fails(404, "no pallet check");
      api.get("ledger/123").fails(400, "ucode");
      api.get("ledger/" + ucode(9)).fails(404, "not issued");
      api.get("ledger?limit=0").fails(400, "from 1 to 1000");
      api.get("ledger?search=" + "a".repeat(5000)).fails(400, "too long");
      api.get("ledger/export?format=pdf").fails(400, "csv, xlsx, jsonl");
      api.get("nothing").fails(404, "Not Found");
      api.get("/js/nothing.js").fails(404, "Not Found");
      api.get("readers/desk/stop").fails(405, "Not Allowed");
      api.post("/demo/desk/good", "").fails(404, "Not Found");
      assertThat(api.get("ranges").items()).isEmpty();
    }
  }

  @Test
  void anAmbiguousFileNamesTheParameterThatSettlesIt() throws IOException {
    try (Served site = new Served(folder)) {
      var file =
          BodyPublishers.ofByteArray(
              ("item,ucode\nCafé," + ucode(1)).getBytes(Charset.forName("windows-1252")));
      site.api.send("post", "lists?name=a&dryRun=true", file).fails(422, "the option encoding");
      assertThat(
              site.api
                  .send("post", "lists?name=a&dryRun=true&encoding=windows-1252", file)
                  .ok()
                  .encode())
          .contains("Café");
    }
  }

  @Test
  void theManualsExampleRuns() throws Exception {
    Prerequisites.requireProgram("curl");
    String manual = Files.readString(Prerequisites.projectRoot().resolve("docs/service.md"));
    try (Served site = new Served(folder)) {
      String script =
          manual.split("```sh\n")[1].split("```")[0].replace("http://127.0.0.1:8080", site.url);
      ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
      shell.environment().put("no_proxy", "127.0.0.1");
      assertThat(Run.output(shell))
          .contains("\"fromRange\":2", "\"state\":\"running\"", "\"state\":\"stopped\"");
      assertThat(folder.resolve("parts.xlsx")).isNotEmptyFile();
    }
  }

  @Test
  void theDemoHasAListToWriteAPalletToCheckAndAWarehouseInMotion() {
    try (Run demo = Run.start("demo --serve")) {
      Api api = new Api(demo.firstLine(), HttpClient.newHttpClient());
      assertThat(api.get("/js/extension.js").response().body()).contains("Torn tag");
      api.post("readers/desk/job", LIST_JOB.replace("parts", "Tea shop")).ok();
      for (String step :
          List.of(
              "torn failed", "back written", "two crowded", "foreign foreign", "good written")) {
        assertThat(api.post("/demo/desk/" + step.split(" ")[0], "").status()).isEqualTo(204);
        api.awaitJob("desk", step.split(" ")[1]);
      }
      api.post("readers/dock/check?list=Pallet%2017", "").ok();
      List.of("pallet", "late", "stray").forEach(it -> api.post("/demo/dock/" + it, ""));
      api.awaitReader(
          "dock", it -> it.encode().contains("\"found\":24,\"missing\":0,\"unexpected\":1"));
      await()
          .untilAsserted(
              () ->
                  assertThat(api.get("items?zone=cold-room").response().body())
                      .contains("Crate", "Cool box", "Trolley"));
      await()
          .untilAsserted(
              () ->
                  assertThat(api.get("history?limit=1000").response().body())
                      .contains("\"portal\":\"door\"", "\"sensor\":\"cold-chain\""));
    }
  }
}
