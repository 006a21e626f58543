package org.nifuda.warehouse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.warehouse.internal.Rig.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.warehouse.internal.delivery.Courier;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.EventType;

class DeliveryTest {
  private final Receiver first = new Receiver();
  private final Receiver second = new Receiver();
  private Rig rig;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    rig = new Rig(folder);
    rig.outputs = List.of(first.named("first"), second.named("second"));
  }

  @AfterEach
  void stop() throws IOException {
    rig.close();
  }

  private static List<Long> upTo(long last) {
    return LongStream.rangeClosed(1, last).boxed().toList();
  }

  @Test
  void anOutputThatHangsHoldsUpNothingAndCatchesUpAfterARestartWithTheSameIds() throws IOException {
    second.hung = true;
    rig.start().arrive(1, 1000);
    eventually(() -> rig.output(0).backlog() == 0);
    assertThat(rig.output(1).backlog()).isEqualTo(1000);
    rig.close();
    second.hung = false;
    rig.start().arrive(1001, 1001);
    eventually(() -> rig.output(0).backlog() + rig.output(1).backlog() == 0);
    assertThat(first.sequences()).isEqualTo(upTo(1001));
    assertThat(second.taken)
        .extracting(Entry::toJson)
        .isEqualTo(first.taken.stream().map(Entry::toJson).toList());
  }

  @Test
  void anOutputThatIsDownSaysWhyAndIsTriedAgain() throws IOException {
    first.down = true;
    rig.start().arrive(1, 250);
    eventually(() -> first.tries.get() >= 3);
    assertThat(rig.output(0).trouble()).isEqualTo("it is down");
    first.down = false;
    eventually(() -> rig.output(0).backlog() == 0);
    assertThat(first.sequences()).isEqualTo(upTo(250));
    assertThat(rig.output(0).trouble()).isNull();
  }

  @Test
  void onlyTheRefusedAreSetAsideAndTheyOutlastARestartUntilSentOrDiscarded() throws IOException {
    first.refuses = entry -> entry.sequence() % 100 == 37;
    rig.start().arrive(1, 300);
    eventually(() -> rig.output(0).backlog() == 0);
    assertThat(first.sequences())
        .isEqualTo(upTo(300).stream().filter(it -> it % 100 != 37).toList());
    Courier courier = rig.start().warehouse.outputs().get(0);
    eventually(() -> courier.status().setAside() == 3);
    assertThat(courier.setAside(37, 10))
        .extracting(it -> it.entry().sequence() + " " + it.reason())
        .containsExactly("137 no such item", "237 no such item");

    first.refuses = entry -> entry.sequence() == 137;
    assertThat(courier.discard(237, 237)).isOne();
    assertThat(courier.resend(0, Long.MAX_VALUE)).isEqualTo(2);
    eventually(
        () -> courier.status().setAside() == 1 && !courier.setAside(0, 1).get(0).resending());
    assertThat(first.sequences()).endsWith(37L).hasSize(298);
    assertThat(rig.output(1).setAside()).isZero();
  }

  @Test
  void anOutputKeepsItsBacklogAndWhatItSetAsideWhenItsNameOrItsAddressChanges() throws IOException {
    first.refuses = entry -> true;
    rig.outputs = List.of(first.named("file"));
    rig.start().arrive(1, 1);
    eventually(() -> rig.output(0).backlog() == 0);
    first.down = true;
    rig.arrive(2, 3);
    rig.outputs = List.of(second.named("file-00000001"), first.named("file-00000002"));
    rig.reload();
    Receiver mended = new Receiver();
    rig.outputs = List.of(second.named("second"), mended.named("file-00000003"));
    rig.start().arrive(4, 4);
    eventually(() -> rig.output(0).backlog() + rig.output(1).backlog() == 0);
    assertThat(second.sequences()).containsExactly(4L);
    assertThat(mended.sequences()).containsExactly(2L, 3L, 4L);
    assertThat(rig.output(1).setAside()).isOne();
  }

  @Test
  void anOutputThatTakesAnothersNameKeepsItsOwnBacklog() throws IOException {
    first.down = true;
    rig.start().arrive(1, 3);
    eventually(() -> rig.output(1).backlog() == 0);
    rig.outputs = List.of(first.named("second"));
    rig.reload();
    first.down = false;
    eventually(() -> rig.output(0).backlog() == 0);
    assertThat(first.sequences()).isEqualTo(upTo(3));
  }

  @Test
  void anOutputGetsOnlyItsTypes() throws IOException {
    rig.outputs = List.of(first.named("first", EventType.ARRIVED));
    rig.start().arrive(1, 5);
    rig.pass(1, Map.of("one", List.of(Rig.read(1, 1, -50))));
    rig.arrive(6, 9);
    eventually(() -> rig.output(0).backlog() == 0);
    assertThat(first.sequences()).containsExactly(6L);
  }

  @Test
  void anOutputIsIdleWhileNoEventIsForIt() throws IOException {
    rig.outputs = List.of(first.named("first", EventType.ARRIVED));
    rig.start();
    AtomicInteger next = new AtomicInteger();
    eventually(
        () -> {
          int number = next.incrementAndGet();
          rig.arrive(number, number);
          return first.idles.get() > 0;
        });
    assertThat(first.sequences()).isEmpty();
  }

  @Test
  void aNewOutputBeginsNowAndOneThatComesBackGoesOnWhereItStopped() throws IOException {
    rig.outputs = List.of(first.named("first"));
    rig.start().arrive(1, 2);
    for (int n = 3; n <= 5; n++) {
      rig.outputs =
          n == 4
              ? List.of(first.named("first"))
              : List.of(first.named("first"), second.named("second"));
      rig.reload();
      rig.arrive(n, n);
      eventually(() -> rig.warehouse.outputs().stream().allMatch(it -> it.status().backlog() == 0));
    }
    assertThat(second.sequences()).containsExactly(3L, 4L, 5L);
    assertThat(first.openings).hasValue(1);
  }
}
