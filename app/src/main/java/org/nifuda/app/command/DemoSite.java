package org.nifuda.app.command;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.TempFolder;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.http.DemoRoutes;
import org.nifuda.app.http.Tokens;
import org.nifuda.app.http.WebServer;
import org.nifuda.app.site.Site;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.ListRow;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.TagReader;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

/**
 * {@code nifuda demo --serve}: the service on two emulated readers, with a ledger to throw away.
 */
final class DemoSite {
  private static final String OPERATOR = "demo";
  private static final String PALLET = "Pallet 17";
  private static final int BOXES = 24;
  private static final UcodeRange RANGE =
      new UcodeRange(SampleTags.ucode(1), SampleTags.ucode(1000));
  private static final List<String> GOODS =
      List.of(
          "Sencha 煎茶 100 g",
          "Matcha 抹茶 30 g",
          "Hojicha ほうじ茶 200 g",
          "Gyokuro 玉露 50 g",
          "Teapot 急須",
          "Whisk 茶筅",
          "Tea bowl 茶碗",
          "Caddy 茶筒");
  // Slower than a real reader, so that "writing" can be seen.
  private static final AirTime SLOW =
      new AirTime(Duration.ofMillis(3), Duration.ofMillis(3), Duration.ofMillis(150));

  private DemoSite() {}

  static int serve(Terminal terminal) throws IOException, InterruptedException {
    try (TempFolder folder = TempFolder.create("nifuda-demo");
        LlrpEmulator desk = LlrpEmulator.builder().airTime(SLOW).start();
        LlrpEmulator dock = LlrpEmulator.start()) {
      Site site =
          new Site(
              folder.path(),
              folder.path().resolve("ledger.db").toString(),
              Site.Http.onLoopback(0),
              List.of(
                  new Site.Reader("desk", desk.address(), Map.of(), Zones.NONE),
                  new Site.Reader("dock", dock.address(), Map.of(), Zones.NONE)),
              WarehouseSettings.USUAL);
      DemoHands hands =
          new DemoHands(Map.of("desk", desk.field(), "dock", dock.field()), stock(site, dock));
      try (WebServer server =
          WebServer.start(site, Tokens.NONE, null, new DemoRoutes(hands::act))) {
        terminal.print(server.url());
        terminal.note(
            "Open this address in a browser. The buttons at the foot of the page put emulated tags"
                + " down. Ctrl-C ends, and nothing is kept.");
        terminal.awaitStop();
      }
    }
    return ExitStatus.DONE;
  }

  /** Commissions a pallet to check, loads a list to work on, and returns the pallet's tags. */
  private static List<Gen2Tag> stock(Site site, LlrpEmulator dock) throws IOException {
    List<Gen2Tag> boxes =
        IntStream.rangeClosed(1, BOXES).mapToObj(n -> SampleTags.blank(Chip.MONZA_4QT, n)).toList();
    dock.field().addAll(boxes);
    try (Ledger ledger = Ledger.open(site.ledger(), null);
        TagReader reader = TagReader.open(dock.address())) {
      ledger.ranges().register(RANGE, "Sample ucodes", OPERATOR);
      ItemList pallet = list(BOXES, n -> "Box " + (n + 1) + ", " + GOODS.get(n % GOODS.size()));
      ledger.lists().load(PALLET, true, pallet, RANGE, OPERATOR);
      new Commissioner(reader, ledger, Job.ofList(PALLET).by(OPERATOR, "dock").batch(true)).run();
      ledger.lists().load("Tea shop", true, list(GOODS.size(), GOODS::get), RANGE, OPERATOR);
    }
    dock.field().clear();
    return boxes;
  }

  private static ItemList list(int size, IntFunction<String> name) {
    return action -> {
      for (int n = 0; n < size; n++) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("Item", name.apply(n));
        fields.put("Lot", "L-" + (2041 + n / 4));
        action.accept(new ListRow(n + 2, null, new Item(name.apply(n), fields)));
      }
    };
  }
}
