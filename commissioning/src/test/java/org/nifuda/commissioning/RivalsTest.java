package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.commissioning.Bench.job;
import static org.nifuda.commissioning.Bench.ucode;
import static org.nifuda.commissioning.Bench.ucodeOn;
import static org.nifuda.commissioning.Bench.user;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;

/** Two jobs for one tag, and two tags for one name. */
class RivalsTest {
  @TempDir Path folder;

  private static Gen2Tag lookAlike() {
    return Gen2Tag.of(Bench.NO_SERIAL, 1).withEpc(Bench.SHARED_EPC);
  }

  /**
   * Returns the real reader, with {@code event} happening right after its first read of one tag.
   */
  private static TagReader afterFirstRead(TagReader reader, Callable<?> event) {
    AtomicBoolean due = new AtomicBoolean(true);
    return spy(
        TagReader.class,
        reader,
        (name, result) ->
            !name.equals("access")
                ? result
                : spy(
                    TagAccess.class,
                    (TagAccess) result,
                    (inner, octets) -> {
                      if (inner.equals("read") && due.getAndSet(false)) {
                        event.call();
                      }
                      return octets;
                    }));
  }

  private interface After {
    Object apply(String method, Object result) throws Exception;
  }

  private static <T> T spy(Class<T> type, T real, After after) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> {
              try {
                return after.apply(method.getName(), method.invoke(real, args));
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  private static List<String> adviceOf(TagReader reader, Ledger ledger, Job job)
      throws IOException {
    List<String> advice = new ArrayList<>();
    new Commissioner(reader, ledger, job)
        .onAdvice(advice::add)
        .stopWhen(() -> !advice.isEmpty())
        .run();
    return advice;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJobThatWasOvertakenWritesNothing(boolean rivalIsCut) throws Exception {
    try (Bench slow = new Bench(folder);
        Bench quick = new Bench(folder)) {
      Gen2Tag tag = quick.place(slow.place(Gen2Tag.of(Chip.MONZA_4QT, 1)));
      if (rivalIsCut) {
        tag.leaveAfterWords(5);
      }
      TagReader overtaken = afterFirstRead(slow.reader, () -> quick.runUntilAdvice(job(1, 1)));

      assertThat(adviceOf(overtaken, slow.ledger, job(2, 2)))
          .singleElement()
          .asString()
          .endsWith("another job is writing it");

      assertThat(slow.entries()).containsOnlyKeys(ucode(1));
      assertThat(ucodeOn(tag)).isEqualTo(rivalIsCut ? Optional.empty() : Optional.of(ucode(1)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTagThatTakesTheMeantOnesPlaceIsNotWritten(boolean serialised) throws Exception {
    try (Bench bench = new Bench(folder)) {
      bench.place(lookAlike());
      Gen2Tag intruder =
          (serialised ? Gen2Tag.of(Chip.MONZA_4QT, 2).withEpc(Bench.SHARED_EPC) : lookAlike())
              .withUserMemory(Octets.parse("00".repeat(32) + "CAFE"));
      Octets before = user(intruder);
      TagReader swapped =
          afterFirstRead(
              bench.reader,
              () -> {
                bench.emulator.field().clear();
                return bench.place(intruder);
              });

      assertThat(adviceOf(swapped, bench.ledger, job(1, 1)))
          .singleElement()
          .asString()
          .endsWith("another has taken its place");

      assertThat(user(intruder)).isEqualTo(before);
      assertThat(bench.entries()).isEmpty();
    }
  }

  @Test
  void aLookAlikeTornElsewhereDoesNotInheritAUcodeThatMayBeWhole() throws Exception {
    try (Bench bench = new Bench(folder)) {
      Gen2Tag whole = bench.place(lookAlike().leaveAfterWords(13));
      bench.runUntilAdvice(job(1, 9));
      Gen2Tag torn = bench.place(lookAlike().withUserMemory(Octets.parse("0000 0283 388C 9C2F")));

      bench.run(job(1, 9).count(1));

      assertThat(ucodeOn(whole)).contains(ucode(1));
      assertThat(ucodeOn(torn)).contains(ucode(2));
    }
  }

  @Test
  void oneLookAlikesSuccessDoesNotHideAnothersFailure() throws Exception {
    try (Bench bench = new Bench(folder)) {
      bench.place(lookAlike().leaveAfterWords(6));
      List<Outcome> outcomes = new ArrayList<>();

      new Commissioner(bench.reader, bench.ledger, job(1, 9).count(1))
          .onAdvice(text -> bench.place(lookAlike()))
          .onOutcome(outcomes::add)
          .run();

      assertThat(outcomes)
          .map(outcome -> outcome.getClass().getSimpleName())
          .containsExactly("Written", "Failed");
    }
  }

  @Test
  void aSilentTagGetsItsRowThoughAWrittenOneHasItsEpc() throws Exception {
    try (Bench bench = new Bench(folder)) {
      bench.place(Gen2Tag.of(Chip.MONZA_4QT, 1).withEpc(Bench.SHARED_EPC));
      Gen2Tag silent =
          Gen2Tag.of(Chip.custom("public-map", Octets.parse("E2801105"), 2, 96, 0), 2)
              .withEpc(Bench.SHARED_EPC);
      List<Outcome> outcomes = new ArrayList<>();
      AtomicBoolean told = new AtomicBoolean();

      new Commissioner(bench.reader, bench.ledger, job(1, 9))
          .onOutcome(
              outcome -> {
                outcomes.add(outcome);
                bench.place(silent);
              })
          .onAdvice(text -> told.set(true))
          .stopWhen(told::get)
          .run();

      assertThat(outcomes)
          .map(outcome -> outcome.getClass().getSimpleName())
          .containsExactly("Written", "Skipped");
    }
  }
}
