package org.nifuda.app.sheets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.ListException;
import org.nifuda.commissioning.ListRow;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;

class PalletCheckTest {
  private static final Memory SILENT = new Memory.Unreadable("no answer");

  private static Ucode ucode(int number) {
    return new Ucode(1, number);
  }

  private static ItemList list(int... numbers) {
    return action ->
        IntStream.range(0, numbers.length)
            .forEach(
                i ->
                    action.accept(
                        new ListRow(
                            i + 1,
                            numbers[i] == 0 ? null : ucode(numbers[i]),
                            new Item("item " + numbers[i], Map.of()))));
  }

  private static Memory holding(int number) {
    Octets memory = Octets.parse("02 06 02 83 38 8C 9C 2F 62 10" + ucode(number) + "00 00");
    return new Memory.Image(TagType.parse("18000-6c"), memory, 2, 2);
  }

  /** Serial 0 is a tag with no serial number. */
  private static Tag tag(int serial, Memory memory) {
    TagId id = new TagId(Octets.zeros(12), Octets.of((byte) serial), null, serial != 0);
    return new Tag(id, null, memory, new Sighting(List.of(1), -50, 1, Instant.EPOCH));
  }

  @Test
  void accountsForEveryItemAndEveryTag() throws IOException {
    PalletCheck check = PalletCheck.of(list(2, 1));
    check.see(List.of(tag(1, holding(1)), tag(2, holding(3))));
    check.see(List.of(tag(1, SILENT), tag(3, holding(1)), tag(4, SILENT)));

    assertThat(check.lines())
        .extracting(line -> line.status().name(), PalletCheck.Line::ucode, PalletCheck.Line::detail)
        .containsExactly(
            tuple("MISSING", ucode(2), null),
            tuple("FOUND", ucode(1), "this ucode is on 2 tags"),
            tuple("UNEXPECTED", ucode(1), "this ucode is on 2 tags"),
            tuple("UNEXPECTED", ucode(3), null),
            tuple("UNEXPECTED", null, "unreadable: no answer"));
    assertThat(check.counts()).isEqualTo(new PalletCheck.Counts(2, 1, 1, 2, 1));
    assertThat(check.isComplete()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aTagThatAnswersLaterCountsOnce(int serial) throws IOException {
    PalletCheck check = PalletCheck.of(list(1));
    check.see(List.of(tag(serial, SILENT)));
    check.see(List.of(tag(serial, holding(1))));

    assertThat(check.counts()).isEqualTo(new PalletCheck.Counts(1, 1, 0, 0, 0));
    assertThat(check.isComplete()).isTrue();
  }

  @Test
  void refusesAListThatCannotBeChecked() {
    assertThat(
            catchThrowableOfType(ListException.class, () -> PalletCheck.of(list(1, 0, 1)))
                .problems())
        .map(ListException.Problem::row)
        .containsExactly(2, 3);
    assertThatThrownBy(() -> PalletCheck.of(list())).hasMessageContaining("no ucodes");
    assertThatThrownBy(
            () ->
                PalletCheck.of(list(IntStream.rangeClosed(1, PalletCheck.MAX_ITEMS + 1).toArray())))
        .hasMessageContaining("at most 100000");
  }
}
