package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.app.Served.ucode;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.LlrpEmulator;
import org.openqa.selenium.Keys;

/** The dashboard, in a real browser. Its steps share one service, since each waits for a poll. */
class DashboardTest extends BrowserSuite {
  private static final String SITE =
      """
      http: {port: %d}
      presence: {arriveAfter: 0s, moveAfter: 200ms, departAfter: 10m}
      outputs:
      - {name: erp, type: webhook, url: "http://127.0.0.1:%d/", events: [moved, threshold]}
      sensors:
      - {name: probe, address: "%s", ucode: "%s", every: 1s, limits: {temperature: {max: 8}}}
      readers:
      - {name: door, address: "%s", zones: {1: outside, 2: inside}}
      """;

  @TempDir Path folder;

  private final BleDevice probe = BleDevice.of(BleDevice.Kind.THERMOMETER, 1);
  private final List<String> received = new CopyOnWriteArrayList<>();
  private volatile boolean refusing = true;
  private LlrpEmulator door;
  private HciEmulator radio;
  private HttpServer erp;

  @BeforeEach
  void start() throws IOException {
    door = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start();
    radio = HciEmulator.builder().start();
    erp = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    erp.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String body =
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            boolean refused = refusing;
            if (!refused) {
              received.add(body);
            }
            exchange.sendResponseHeaders(refused ? 422 : 200, 0);
            exchange
                .getResponseBody()
                .write("<u>no such order</u>".getBytes(StandardCharsets.UTF_8));
          }
        });
    erp.start();
  }

  @AfterEach
  void stop() {
    erp.stop(0);
    radio.close();
    door.close();
  }

  private String site(int port, String radioName) {
    return SITE.formatted(
            port, erp.getAddress().getPort(), probe.address(), ucode(1), door.address())
        + "- {name: %s, address: \"%s\", zone: cold}\n".formatted(radioName, radio.address());
  }

  @Test
  void followsASiteThroughItsDay() throws Exception {
    Gen2Tag pump = commissionPump();
    door.field(1).add(pump);
    door.field(2).addAll(IntStream.rangeClosed(2, 31).mapToObj(Served::bearing).toList());
    door.field(2).add(Gen2Tag.of(Chip.MONZA_4QT, 99));
    radio.field().add(probe.with(BleDevice.Measure.TEMPERATURE, 9.5));
    int port;
    try (Run run = Served.start(folder, Served.TOKENS, site(0, "radio"))) {
      String url = run.firstLine();
      port = URI.create(url).getPort();
      page.driver.get(url);
      page.type("[name=token]", Served.OPERATE, Keys.ENTER);
      showsTheSiteLive(pump);
      findsAnItem();
      pagesThroughAZone();
      page.driver.get(url + "/#output?name=erp");
      sendsAgainAndDiscards(new Api(url, HttpClient.newHttpClient()));

      page.click("#tab-dashboard");
      page.find("#readers [data-key=radio]");
      door.setAntennaConnected(1, false);
      Files.writeString(folder.resolve("site.yaml"), site(0, "wireless"));
      page.awaitText("#readers [data-key=door]", "Antenna unplugged");
      page.awaitText("#zones [data-key=outside]", "May be out of date");
      page.find("#readers [data-key=wireless]");
      assertThat(page.has("#readers [data-key=radio]")).isFalse();
      door.inject(new Fault.Reboot(Duration.ofMinutes(10)));
      Files.writeString(folder.resolve("site.yaml"), site(0, "wireless") + "reeders: 1\n");
      page.awaitText("#readers [data-key=door]", "Down");
      page.awaitText("#zones [data-key=inside]", "31", "May be out of date");
      page.awaitText(".banner.dark", "site file", "reeders");
    }
    page.awaitText(".banner.dark", "link to the service is lost");
    page.find(".stale #zones");
    door.clearFaults();
    try (Run again = Served.start(folder, Served.TOKENS, site(port, "radio"))) {
      again.firstLine();
      page.find("#readers [data-key=radio]");
      assertThat(page.has(".stale, .banner.dark")).isFalse();
    }
  }

  private Gen2Tag commissionPump() throws IOException {
    Gen2Tag pump = Gen2Tag.of(Chip.MONZA_4QT, 1);
    door.field(1).add(pump);
    Path list =
        Files.writeString(folder.resolve("a.csv"), "item,ucode\n" + MARKUP + "," + ucode(1));
    Path ledger = Files.createDirectory(folder.resolve("data")).resolve("ledger.db");
    Run run = Run.of("commission " + door.address() + " --ledger " + ledger + " --list " + list);
    assertThat(run.status()).as(run.err()).isZero();
    return pump;
  }

  private void showsTheSiteLive(Gen2Tag pump) {
    page.awaitText("#zones [data-key=inside]", "30");
    page.awaitText("#zones [data-key=outside]", "1");
    page.awaitText("#sensors", "Alarm", "Too high", "9.5", "°C", MARKUP);
    page.awaitText("#readers [data-key=door]", "Listening", "Tags with no ucode: 1");

    page.driver.executeScript(
        "document.querySelector('#zones [data-key=inside]').focus();"
            + "getSelection().selectAllChildren(document.querySelector('#readers h3'))");
    door.field(2).add(pump);
    door.field(1).remove(pump);
    page.awaitText("#events", "Moved", MARKUP, "outside → inside · in by door");
    page.awaitText("#zones [data-key=inside]:focus", "31");
    assertThat(page.driver.executeScript("return getSelection().toString().trim()"))
        .isEqualTo("door");
    Browser.soon()
        .until(() -> page.find("#readers [data-key='2'] b").getText().matches("[1-9][\\d.,]*"));
    page.find("#readers [data-key=door] .plot .line-1[d*=L]");
    assertThat(page.has("main u, main img")).isFalse();
  }

  private void findsAnItem() {
    page.type("#find", "pump", Keys.ENTER);
    page.awaitText("#found", MARKUP, "Present", "inside");
    page.click("#found .what a");
    page.awaitText("#timeline", "Moved", "Arrived", "Too high");
    assertThat(page.find("#timeline").getText()).doesNotContain("Reading");
    page.awaitText("h1", MARKUP);
    page.awaitText("#sensors .plot", "°C", "max 8");
    assertThat(page.driver.getCurrentUrl()).endsWith("#item?key=" + ucode(1));
    assertThat(page.has("main u, main img")).isFalse();

    // This one is not in the ledger. The box keeps the focus, for the next scan.
    page.type("#find", "００-１ｆ", Keys.ENTER);
    page.awaitText("#found", ucode(0x1F));
    page.type("#find:focus", "urn:ucode:_" + ucode(0x777), Keys.ENTER);
    page.awaitText("#where", "not in the ledger");
  }

  private void pagesThroughAZone() {
    page.click("#tab-dashboard");
    page.click("#zones [data-key=inside]");
    page.awaitText("#items", "Items: 31", MARKUP, ucode(25));
    page.click("#items [name=next]");
    page.awaitText("#items", ucode(26), ucode(31), "Page 2");
    assertThat(page.find("#items").getText()).doesNotContain(ucode(25));
  }

  private void sendsAgainAndDiscards(Api api) {
    page.awaitText("#aside", "Too high", "Moved", "<u>no such order</u>");
    signIn(Served.READ);
    page.click("#language");
    page.awaitText("#aside", "上限超過", "移動");
    assertThat(page.has("#aside li button, [name=resendAll], [name=discardAll], u")).isFalse();
    page.click("#language");
    signIn(Served.OPERATE);

    page.click("#aside li:first-child [name=discard]");
    page.awaitText("dialog", "Too high", "cannot be undone");
    assertThat(api.get("outputs/erp/set-aside", "Authorization", "Bearer " + Served.READ).items())
        .hasSize(2);
    page.click("dialog [name=confirm]");
    page.awaitText("#aside", "Discarded: 1");
    refusing = false;
    page.click("#aside li:only-child [name=resend]");
    page.awaitText("#aside", "Nothing is set aside");
    assertThat(received).singleElement().asString().contains("moved").doesNotContain("threshold");
  }

  private static void signIn(String token) {
    page.driver.executeScript("sessionStorage.setItem('token', arguments[0])", token);
    page.driver.navigate().refresh();
  }

  @Test
  void aDeskOpensAtTheStationIsToldWhatToDoAndSeesItsReaderGo() throws IOException {
    String desk = "http: {port: 0}\nreaders: [{name: desk, address: \"" + door.address() + "\"}]";
    try (Run run = Served.start(folder, Map.of(), desk)) {
      page.driver.get(run.firstLine());
      page.find("[name=operator]");
      page.click("#tab-dashboard");
      page.awaitText("main", "bring it near an antenna", "add “outputs” to the site file");

      page.click("#tab-station");
      page.awaitText("#reader", "desk");
      Files.writeString(folder.resolve("site.yaml"), desk.replace("desk", "bench"));
      page.awaitText(".banner.dark", "desk was taken out", "now shows bench");
      assertThat(page.find("#reader").getText().strip()).isEqualTo("bench");
    }
  }
}
