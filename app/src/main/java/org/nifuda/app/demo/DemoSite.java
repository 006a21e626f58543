package org.nifuda.app.demo;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.TempFolder;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.http.DemoRoutes;
import org.nifuda.app.http.Tokens;
import org.nifuda.app.http.WebServer;
import org.nifuda.app.site.Site;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.warehouse.internal.settings.Zones;

/** {@code nifuda demo --serve}: the service on emulated readers, with a ledger to throw away. */
final class DemoSite {
  // Slower than a real reader, so that "writing" can be seen.
  private static final AirTime SLOW =
      new AirTime(Duration.ofMillis(3), Duration.ofMillis(3), Duration.ofMillis(150));

  private DemoSite() {}

  static int serve(Terminal terminal) throws IOException, InterruptedException {
    try (TempFolder folder = TempFolder.create("nifuda-demo");
        LlrpEmulator desk = LlrpEmulator.builder().airTime(SLOW).start();
        LlrpEmulator dock = LlrpEmulator.start();
        LlrpEmulator door = DemoWarehouse.reader();
        LlrpEmulator shelves = DemoWarehouse.reader();
        LlrpEmulator coldRoom = DemoWarehouse.reader();
        DemoBeacons beacons = new DemoBeacons();
        DemoReceiver receiver = new DemoReceiver()) {
      String ledger = folder.path().resolve("ledger.db").toString();
      DemoStock stock = DemoStock.make(ledger, dock);
      DemoWarehouse warehouse =
          new DemoWarehouse(door, shelves, coldRoom, beacons, receiver, stock);
      List<Site.Reader> readers = new ArrayList<>();
      readers.add(new Site.Reader("desk", desk.address(), Map.of(), Zones.NONE));
      readers.add(new Site.Reader("dock", dock.address(), Map.of(), Zones.NONE));
      readers.addAll(warehouse.readers());
      Site site =
          new Site(
              folder.path(),
              ledger,
              Site.Http.onLoopback(0),
              readers,
              warehouse.settings(folder.path()));
      DemoHands hands =
          new DemoHands(Map.of("desk", desk.field(), "dock", dock.field()), stock.pallet());
      try (WebServer server =
          WebServer.start(site, Tokens.NONE, null, new DemoRoutes(hands::act))) {
        terminal.print(server.url());
        terminal.note(
            "Open this address in a browser. The buttons at the foot of the page put emulated tags"
                + " down, and the dashboard shows a small warehouse in motion, whose webhook fails"
                + " now and then on purpose. Ctrl-C ends, and nothing is kept.");
        long second = 0;
        do {
          warehouse.play(second++);
        } while (!terminal.awaitStop(Duration.ofSeconds(1)));
      }
    }
    return ExitStatus.DONE;
  }
}
