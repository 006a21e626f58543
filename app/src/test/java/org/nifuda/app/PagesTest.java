package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.app.Served.ucode;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/** The pages, in a real browser. */
class PagesTest extends BrowserSuite {
  @TempDir Path folder;

  private void choose(String name, String content) throws IOException {
    page.type(
        "[name=file]",
        Files.writeString(folder.resolve(name), content, Charset.forName("windows-31j"))
            .toString());
  }

  private static void expect(String signal, String... text) {
    page.awaitText("#signal[data-signal=" + signal + "]", text);
    assertThat(page.has("main u, main img")).isFalse();
  }

  private static String download(String button, String name) throws IOException {
    page.click("[name=" + button + "]");
    Browser.soon().until(() -> downloads.resolve(name).toFile().length() > 0);
    return Files.readString(downloads.resolve(name));
  }

  @Test
  void aWholeJobFromUploadToExport() throws Exception {
    try (Served site = new Served(folder)) {
      page.driver.get(site.url);
      page.type("[name=operator]", "佐藤");
      choose("bad.csv", "item,ucode\nA," + ucode(1) + "\nB,1.2E+31\n");
      page.awaitText(".note.bad", "Row 3", "1.2E+31");
      page.type("[name=listRange]", Served.RANGE);
      choose("parts.csv", "品名,ロット\n" + MARKUP + ",7\n急須,7\nValve,8\n");
      page.awaitText("#plan", MARKUP, "急須", ucode(3));
      page.click("[name=load]");
      page.awaitText(".choice:has(:checked)", "parts.csv", "3 of 3");
      page.click("[name=start]");

      expect("waiting", MARKUP);
      site.put(site.blank());
      expect("written", "Done", MARKUP, ucode(1));
      page.driver.navigate().refresh();
      expect("written", MARKUP);
      page.awaitText("#next", "急須");
      site.desk.field().addAll(List.of(site.blank(), site.blank()));
      expect("crowded", "Leave just one");
      Gen2Tag torn = site.put(site.blank().leaveAfterWords(5));
      expect("failed", "Put the same tag down again");
      page.click("#language");
      expect("failed", "同じタグをもう一度置き");
      page.click("#language");
      site.put(torn);
      expect("written", "急須", ucode(2));
      site.put(site.blank().leaveAfterWords(5));
      page.click("#signal [name=retire]");
      page.type("[name=reason]", Keys.ENTER);
      expect("retired", "Throw it away");
      site.put(site.blank());
      expect("finished", "Valve", ucode(4));

      page.click("#results");
      page.awaitText("tbody", MARKUP, "Retired", "佐藤");
      assertThat(download("csv", "ledger.csv")).contains(MARKUP, "急須", ucode(4), "佐藤");
      page.type("[name=text]", "pump", Keys.ENTER);
      Browser.soon().until(() -> !page.has("tbody tr + tr"));
      page.click("tbody button");
      page.awaitText("dialog", MARKUP, "Reserved", "Written");
      page.click("[name=label]");
      page.awaitText(".label", MARKUP);
      assertThat(page.has("u")).isFalse();
      assertThat(scan(page.find(".label").getScreenshotAs(OutputType.BYTES)))
          .isEqualTo("urn:ucode:_" + ucode(1));
    }
  }

  private static String scan(byte[] png) throws Exception {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    RGBLuminanceSource source = new RGBLuminanceSource(width, image.getHeight(), pixels);
    return new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(source))).getText();
  }

  @Test
  void greenGoesWhenTheReaderOrTheServiceDoesAndTheKeyboardIsEnough() throws IOException {
    int port;
    try (Served site = new Served(folder)) {
      port = URI.create(site.url).getPort();
      page.driver.get(site.url);
      page.find(".choice");
      page.type("[name=operator]", "Ito", Keys.TAB, Keys.SPACE, Keys.TAB, Served.RANGE, Keys.ENTER);
      expect("waiting", "Put one tag");
      site.put(site.blank());
      expect("written", ucode(1));
      site.desk.inject(new Fault.Reboot(Duration.ofMinutes(10)));
      expect("reader-away", "Check its power");
      site.desk.clearFaults();
      site.put(site.blank());
      expect("written", ucode(2));
    }
    expect("lost", "No connection");
    try (Served again = new Served(folder, Map.of(), "http: {port: " + port + "}", "")) {
      page.awaitText(".choice", "253 left");
      again.api.post("readers/desk/job", Served.RANGE_JOB).ok();
      expect("waiting", "Waiting");
    }
  }

  @Test
  void aPalletIsCheckedBehindTokens() throws IOException {
    try (Served site = new Served(folder, Served.TOKENS, "http: {port: 0}", "")) {
      page.driver.get(site.url + "/#pallet");
      page.type("[name=token]", "wrong", Keys.ENTER);
      page.awaitText(".note.bad", "not accepted");
      page.type("[name=token]", Served.OPERATE, Keys.ENTER);
      choose("pallet.csv", "item,ucode\n" + MARKUP + "," + ucode(1) + "\nValve," + ucode(2));
      page.click("[name=startFile]");

      site.desk.field().add(Served.bearing(2));
      page.awaitText("#verdict", "1 missing");
      page.awaitText("tbody", MARKUP);
      assertThat(page.has("main u")).isFalse();
      site.desk.field().add(Served.bearing(1));
      page.awaitText("#verdict[data-tone=good]", "All found");
      site.desk.field().add(Served.bearing(9));
      page.awaitText("#verdict", "1 unexpected");
      page.awaitText("tbody", ucode(9));
      page.click("[name=found]");
      page.awaitText("tbody", "Valve");
      assertThat(download("csv", "pallet.csv")).containsPattern("unexpected.*" + ucode(9));
      assertThat(page.driver.getCurrentUrl()).doesNotContain(Served.OPERATE);

      page.click("#sign-out");
      page.type("[name=token]", Served.READ, Keys.ENTER);
      page.awaitText("#verdict", "1 unexpected");
      assertThat(page.has("[name=stop][hidden]")).isTrue();
    }
  }

  @Test
  void aPageOfAnotherOriginCannotStartAJob() throws IOException {
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    other.start();
    try (Served site = new Served(folder)) {
      String post =
          "const [url, body, done] = arguments;fetch(url, {method: 'POST', mode: 'no-cors',"
              + " body}).then(() => done(), () => done());";
      String url = site.url + "/api/v1/readers/desk/job";
      page.driver.get("http://127.0.0.1:" + other.getAddress().getPort());
      page.driver.executeAsyncScript(post, url, Served.RANGE_JOB);
      assertThat(site.api.get("readers/desk").ok().containsKey("job")).isFalse();

      page.driver.get(site.url);
      page.driver.executeAsyncScript(post, url, Served.RANGE_JOB);
      assertThat(site.api.get("readers/desk").ok().containsKey("job")).isTrue();
    } finally {
      other.stop(0);
    }
  }
}
