package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ListRow;
import org.nifuda.tagformat.Ucode;

class ExportTest {
  /** It would be refused as rounded, were it not vouched for. */
  private static final String UCODE = "00001000000000000000000000000000";

  private static final List<String> COLUMNS = List.of("status", "ucode", "item", "lot");

  @TempDir Path folder;

  private static byte[] export(Export.Format format, List<Map<String, String>> rows)
      throws IOException {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("the stream is the caller's");
          }
        };
    try (Export export = Export.to(out, format, COLUMNS)) {
      for (Map<String, String> row : rows) {
        export.add(row);
      }
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(Export.Format.class)
  void readsBackAsAList(Export.Format format) throws IOException {
    Map<String, String> fields =
        Map.of("status", "written", "item", "=ポンプ, \"大\"\n<b>_x0041_\1😀", "lot", "007");
    List<ListRow> rows =
        Samples.read(
            export(format, List.of(Map.of("ucode", UCODE), fields)), ListFile.Options.DETECT);

    assertThat(rows).map(ListRow::ucode).containsExactly(Ucode.parse(UCODE), null);
    assertThat(rows.get(1).item()).isEqualTo(new Item(fields.get("item"), fields));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1 | '=1+1
          ` @SUM(A1)` | `' @SUM(A1)`
          ＝A1 | '＝A1
          a;=A1 | "a;=A1"
          007 | '007
          303400000000000000000007 | '303400000000000000000007
          3034E5 | '3034E5
          1-2 | '1-2
          1.10 | '1.10
          MAR1 | 'MAR1
          -50 | -50
          2026-03-04 | 2026-03-04
          ポンプ | ポンプ
          """)
  void csvLeavesASpreadsheetNothingToInterpret(String value, String cell) throws IOException {
    assertThat(export(Export.Format.CSV, List.of(Map.of("ucode", UCODE, "lot", value))))
        .asString(UTF_8)
        .isEqualTo("\uFEFFstatus,ucode,item,lot\r\n,urn:ucode:_" + UCODE + ",," + cell + "\r\n");
  }

  @Test
  void jsonHasPlainUcodes() throws IOException {
    assertThat(export(Export.Format.JSONL, List.of(Map.of("ucode", UCODE), Map.of("lot", "007"))))
        .asString(UTF_8)
        .isEqualTo("{\"ucode\":\"" + UCODE + "\"}\n{\"lot\":\"007\"}\n");
  }

  @Test
  void aFullSheetGoesOnInTheNextAndReadsBackWhole() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    XlsxSink sink = new XlsxSink(out, List.of("item"), 3);
    for (String name : "a b c d e".split(" ")) {
      sink.add(List.of(name));
    }
    sink.finish();
    assertThat(Samples.outcome(out.toByteArray())).isEqualTo("2 - a; 3 - b; 5 - c; 6 - d; 8 - e");
  }

  @Test
  void aFailureLeavesTheEarlierFileWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("out.CSV"), "earlier");
    assertThatThrownBy(
            () ->
                Export.toFile(
                    file,
                    COLUMNS,
                    export -> {
                      export.add(Map.of("item", "x".repeat(100_000)));
                      throw new IOException("the ledger is gone");
                    }))
        .hasMessage("the ledger is gone");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("out.CSV");
  }

  @Property(seed = "5", tries = 150)
  void anyTextComesBack(@ForAll Export.Format format, @ForAll("texts") String text)
      throws IOException {
    byte[] file = export(format, List.of(Map.of("ucode", UCODE, "item", text)));
    assertThat(Samples.read(file, ListFile.Options.DETECT).get(0).item().name()).isEqualTo(text);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings()
        .withChars("'\"=+-@01E.,;|\t\n _x<&品")
        .ofMaxLength(8)
        .map(String::strip);
  }
}
