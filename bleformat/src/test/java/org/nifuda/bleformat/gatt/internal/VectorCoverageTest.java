package org.nifuda.bleformat.gatt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.FieldType;

/** A definition with flags, bits or a choice of fields needs vectors from the supplement. */
class VectorCoverageTest {
  private static List<String> rows;

  @BeforeAll
  static void readVectors() throws IOException {
    try (InputStream in = Characteristic.class.getResourceAsStream("supplement-vectors.tsv")) {
      rows = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  static Stream<Characteristic> conditional() {
    return Characteristic.all().stream().filter(it -> isConditional(Catalog.linesOf(it.name())));
  }

  private static boolean isConditional(List<Line> lines) {
    return lines.stream()
        .anyMatch(
            line ->
                line.first().equals("use")
                    ? isConditional(Catalog.linesOf(line.rest()))
                    : line.first().matches("flags|bits|if|optional|records|crc"));
  }

  @Test
  void allThatHaveFlagsAreFound() {
    assertThat(conditional())
        .containsAll(
            Characteristic.all().stream()
                .filter(it -> names(it).anyMatch(name -> name.matches("flags|opCode")))
                .toList())
        .contains(Characteristic.parse("Intermediate Temperature"));
  }

  /** A variant is not in the supplement, and reserved bits are not to be sent. */
  @ParameterizedTest
  @MethodSource("conditional")
  void eachFieldIsSetInAVector(Characteristic characteristic) {
    Stream<String> set =
        rows.stream()
            .filter(row -> row.startsWith(characteristic.name() + "\t"))
            .flatMap(row -> Stream.of(row.split("\t|; ", -1)))
            .filter(pair -> !pair.endsWith("=false"))
            .map(pair -> pair.split("=", 2)[0]);
    assertThat(set)
        .containsAll(
            names(characteristic).filter(it -> !it.matches("flags|variant|.*Reserved")).toList());
  }

  private static Stream<String> names(Characteristic characteristic) {
    return characteristic.fields().stream().map(FieldType::name);
  }
}
