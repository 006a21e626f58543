package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.nifuda.commissioning.Bench.job;
import static org.nifuda.commissioning.Bench.ucode;
import static org.nifuda.commissioning.Desk.item;
import static org.nifuda.commissioning.Desk.list;
import static org.nifuda.commissioning.Desk.range;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/** Jobs from lists, on both kinds of ledger. */
@ParameterizedClass
@ValueSource(strings = {"sqlite", "postgresql"})
class ListsTest {
  @RegisterExtension static final Ledgers LEDGERS = new Ledgers();

  @Parameter String kind;
  private Desk desk;
  private Lists lists;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    desk = new Desk(LEDGERS.location(kind, folder));
    lists = desk.ledger.lists();
  }

  @AfterEach
  void close() throws IOException {
    if (desk != null) {
      desk.close();
    }
  }

  private ListPlan load(String name, UcodeRange range, String... rows) throws IOException {
    return lists.load(name, false, list(rows), range, "Aoki");
  }

  private List<String> problems(String name, UcodeRange range, String... rows) {
    return catchThrowableOfType(ListException.class, () -> load(name, range, rows))
        .problems()
        .stream()
        .map(Object::toString)
        .toList();
  }

  private LedgerEntry next(String name) throws IOException {
    return desk.writeOne(Job.ofList(name));
  }

  @Test
  void givesEachItemItsUcodeOrOneOfTheRangeAsTheDryRunSaid() throws Exception {
    String[] rows = {"'; DROP TABLE item; --", "ねじ \"M3\"=1", "bolt", "bolt"};
    List<ListPlan.Step> steps = new ArrayList<>();
    ListPlan dry = lists.check("a.csv", false, list(rows), range(1, 4), steps::add);
    assertThat(lists.all()).isEmpty();
    assertThat(desk.ledger.ranges().all()).isEmpty();

    assertThat(load("a.csv", range(1, 4), rows))
        .isEqualTo(dry)
        .isEqualTo(new ListPlan("a.csv", range(1, 4), 4, 0, 0, 3, 0));

    assertThat(steps)
        .map(step -> step.row().ucode())
        .containsExactly(ucode(2), ucode(1), ucode(3), ucode(4));
    for (ListPlan.Step step : steps) {
      assertThat(lists.waiting("a.csv", 1).get(0).number()).isEqualTo(step.row().number());
      assertThat(next("a.csv"))
          .extracting(LedgerEntry::ucode, LedgerEntry::item, LedgerEntry::list)
          .containsExactly(step.row().ucode(), step.row().item(), "a.csv");
    }
    assertThat(lists.find("a.csv").orElseThrow())
        .extracting(ListStatus::size, ListStatus::written)
        .containsExactly(4L, 4L);
    assertThat(desk.run(Job.ofList("a.csv"))).singleElement().isInstanceOf(Outcome.Already.class);
    assertThat(desk.result.shortfall()).isNull();
  }

  @Test
  void refusesAllOfAListAndNamesEachRowAtFault() throws Exception {
    load("old.csv", null, "nut=1", "washer=2");
    next("old.csv");
    desk.writeOne(job(3, 3));

    assertThat(problems("new.csv", null, "a=9", "b=1", "c=9", "d=2", "e=3", "f"))
        .satisfiesExactly(
            it ->
                assertThat(it)
                    .startsWith("row 3: ")
                    .contains("already issued, to nut of the list old.csv"),
            it -> assertThat(it).startsWith("row 4: ").contains("is in row 2 too"),
            it -> assertThat(it).startsWith("row 5: ").contains("is in row 3 of the list old.csv"),
            it -> assertThat(it).startsWith("row 6: ").contains("already issued, to the tag uid:"),
            it -> assertThat(it).startsWith("row 7: it has no ucode"));
    assertThat(problems("new.csv", range(1, 5), "a", "b=4", "c"))
        .containsExactly("2 items need a ucode, and the range has 1 left; give a larger one");
    assertThat(problems("new.csv", null)).containsExactly("the list has no rows");
    assertThat(
            catchThrowableOfType(
                    ListException.class, () -> load("new.csv", null, "x=7 ".repeat(50).split(" ")))
                .total())
        .isEqualTo(49);
    assertThat(lists.all()).map(ListStatus::name).containsExactly("old.csv");
  }

  @Test
  void goesOnWithAListThatWasCopiedOrEdited() throws Exception {
    load("a.csv", range(1, 99), "box", "box", "lid=50", "tray");
    next("a.csv");
    next("a.csv");
    next("a.csv");

    assertThat(load("a (1).csv", null, "box", "box", "lid=50", "tray"))
        .isEqualTo(new ListPlan("a.csv", range(1, 99), 4, 3, 0, 1, 0));
    assertThat(load("a.csv", null, "tray", "box", "lid=50", "box", "bag").written()).isEqualTo(3);
    assertThat(problems("a.csv", null, "crate", "box", "box", "box"))
        .singleElement()
        .asString()
        .contains("3 of its rows are changed or gone");
    assertThat(problems("b.csv", range(1, 99), "box", "box", "bin"))
        .singleElement()
        .asString()
        .contains("have had tags in the list a.csv");
    assertThatThrownBy(() -> lists.amending().load("a.csv", false, list("cap=50"), null, "Aoki"))
        .hasMessageContaining("to lid as this list had it before");
    assertThat(
            lists.amending().load("a.csv", false, list("crate", "box", "box", "box"), null, "Aoki"))
        .isEqualTo(new ListPlan("a.csv", range(1, 99), 4, 2, 0, 2, 1));

    assertThat(lists.waiting("a.csv", 9))
        .map(ListRow::number, it -> it.item().name())
        .containsExactly(tuple(2, "crate"), tuple(5, "box"));
    assertThat(desk.ledger.find(ucode(50)).orElseThrow().item()).isEqualTo(item("lid"));
    assertThat(
            lists
                .load("again", true, list("crate", "box", "box", "box"), range(1, 99), "Aoki")
                .written())
        .isZero();
    assertThat(desk.ledger.audit(List.of()).findings()).isEmpty();
  }

  @Test
  void anAmendedRowKeepsItsTagButOneThatLeftTheListDoesNot() throws Exception {
    load("a.csv", range(1, 9), "pump", "valve");
    next("a.csv");
    ItemList resaved =
        action ->
            action.accept(
                new ListRow(2, null, new Item("pump", Map.of("item", "pump", "lot", "L4"))));

    assertThat(lists.amending().load("a.csv", false, resaved, null, "Aoki").written()).isEqualTo(1);
    assertThat(lists.load("a.csv", false, resaved, null, "Aoki").written()).isEqualTo(1);
    assertThat(desk.ledger.find(ucode(1)).orElseThrow().item()).isEqualTo(item("pump"));

    lists.amending().load("a.csv", false, list("hose"), null, "Aoki");
    assertThat(load("a.csv", null, "hose", "pump").written()).isZero();
  }

  @Test
  void aRangeJobLeavesAListsUcodesAlone() throws Exception {
    load("a.csv", null, "a=1", "b=2", "c=4");

    assertThat(desk.writeOne(job(1, 5)).ucode()).isEqualTo(ucode(3));
    assertThat(desk.writeOne(job(1, 5)).ucode()).isEqualTo(ucode(5));
    assertThat(desk.ledger.isUsedUp(range(1, 5))).isTrue();
  }

  @Test
  void aTornTagKeepsItsItemUntilItIsRetired() throws Exception {
    load("a.csv", null, "a=1", "b=2", "c=3");
    HfTag comesBack = desk.tearOne(Job.ofList("a.csv"));
    HfTag damaged = desk.tearOne(Job.ofList("a.csv"));
    assertThat(next("a.csv").item()).isEqualTo(item("c"));
    desk.present(comesBack);
    assertThat(desk.run(Job.ofList("a.csv").count(1)).get(0).tag().ucode()).contains(ucode(1));

    desk.ledger.retire(ucode(2), "creased", "Aoki", "desk");
    desk.run(Job.ofList("a.csv"));
    assertThat(desk.result.shortfall()).startsWith("items with no ucode to take: 1");
    assertThat(load("a.csv", range(1, 9), "a=1", "b=2", "c=3").fromRange()).isEqualTo(1);

    assertThat(next("a.csv"))
        .extracting(LedgerEntry::ucode, LedgerEntry::item)
        .containsExactly(ucode(4), item("b"));
    desk.present(damaged);
    assertThat(desk.run(job(1, 9).batch(true))).singleElement().isInstanceOf(Outcome.Skipped.class);
    assertThat(problems("b.csv", null, "z=2")).singleElement().asString().contains("is retired");
    assertThat(desk.ledger.audit(List.of()).findings()).isEmpty();
  }

  @Test
  void anItemWhoseUcodeTurnsUpOnAStrangersTagIsNotWritten() throws Exception {
    load("a.csv", null, "a=1", "b=2");
    desk.present(Desk.blank().withDsfid(2).withUserMemory(Octets.parse("016B6210" + ucode(1))));
    desk.emulator.field().add(Desk.blank());

    assertThat(desk.run(Job.ofList("a.csv")))
        .map(it -> it.tag().ucode().orElseThrow())
        .containsExactly(ucode(1), ucode(2));

    assertThat(desk.result.shortfall()).contains("items with no ucode to take: 1");
    assertThat(lists.find("a.csv").orElseThrow().blocked()).isEqualTo(1);
  }

  @Test
  void findsFreeUcodesPastManyPagesOfTakenOnes() throws Exception {
    load(
        "a.csv",
        null,
        IntStream.rangeClosed(1, 2600)
            .filter(n -> n != 2345)
            .mapToObj(n -> "x=" + n)
            .toArray(String[]::new));
    List<Ucode> planned = new ArrayList<>();

    lists.check(
        "b.csv",
        true,
        list("y ".repeat(1200).split(" ")),
        range(1, 9999),
        step -> planned.add(step.row().ucode()));

    assertThat(planned)
        .hasSize(1200)
        .startsWith(ucode(2345), ucode(2601))
        .endsWith(ucode(3799))
        .doesNotHaveDuplicates();
    assertThat(desk.writeOne(job(1, 9999)).ucode()).isEqualTo(ucode(2345));
  }
}
