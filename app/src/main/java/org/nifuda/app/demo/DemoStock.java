package org.nifuda.app.demo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nifuda.app.command.SampleTags;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.ListRow;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/**
 * The things of the served demo, each commissioned, so that the ledger has its name.
 *
 * @param pallet for the pallet check
 * @param crates what goes through the warehouse
 * @param coolBox what the cold-chain sensor is on
 * @param trolley what the marker is on
 */
record DemoStock(List<Gen2Tag> pallet, List<Gen2Tag> crates, Thing coolBox, Thing trolley) {
  private static final String OPERATOR = "demo";
  private static final int BOXES = 24;
  private static final int CRATES = 36;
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

  /** A tag, and the ucode that it was given. */
  record Thing(Gen2Tag tag, Ucode ucode) {}

  /** Commissions them at {@code dock}, and loads a further list for the station to work on. */
  static DemoStock make(String database, LlrpEmulator dock) throws IOException {
    try (Ledger ledger = Ledger.open(database, null);
        TagReader reader = TagReader.open(dock.address())) {
      ledger.ranges().register(RANGE, "Sample ucodes", OPERATOR);
      Bench bench = new Bench(ledger, dock, reader);
      List<Thing> boxes = bench.commission("Pallet 17", 1, numbered("Box", BOXES));
      ledger.lists().load("Tea shop", true, list(GOODS), RANGE, OPERATOR);
      List<String> names = new ArrayList<>(List.of("Cool box 保冷箱", "Trolley 台車"));
      names.addAll(numbered("Crate", CRATES));
      List<Thing> stock = bench.commission("Warehouse", BOXES + 1, names);
      return new DemoStock(
          tags(boxes), tags(stock.subList(2, stock.size())), stock.get(0), stock.get(1));
    }
  }

  private record Bench(Ledger ledger, LlrpEmulator dock, TagReader reader) {
    /** Returns the things in the order of their names, since a list takes its ucodes in order. */
    List<Thing> commission(String list, int firstSerial, List<String> names) throws IOException {
      Map<Octets, Gen2Tag> byTid = new LinkedHashMap<>();
      IntStream.range(firstSerial, firstSerial + names.size())
          .mapToObj(serial -> SampleTags.blank(Chip.MONZA_4QT, serial))
          .forEach(tag -> byTid.put(tag.tid(), tag));
      dock.field().addAll(byTid.values());
      ledger.lists().load(list, true, list(names), RANGE, OPERATOR);
      new Commissioner(reader, ledger, Job.ofList(list).by(OPERATOR, "dock").batch(true)).run();
      dock.field().clear();
      List<Thing> things = new ArrayList<>();
      ledger.forEach(
          "",
          list,
          it ->
              things.add(new Thing(Objects.requireNonNull(byTid.get(it.tag().tid())), it.ucode())));
      return things;
    }
  }

  private static List<Gen2Tag> tags(List<Thing> things) {
    return things.stream().map(Thing::tag).toList();
  }

  private static List<String> numbered(String kind, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> kind + " " + (n + 1) + ", " + GOODS.get(n % GOODS.size()))
        .toList();
  }

  private static ItemList list(List<String> names) {
    return action -> {
      for (int n = 0; n < names.size(); n++) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("Item", names.get(n));
        fields.put("Lot", "L-" + (2041 + n / 4));
        action.accept(new ListRow(n + 2, null, new Item(names.get(n), fields)));
      }
    };
  }
}
