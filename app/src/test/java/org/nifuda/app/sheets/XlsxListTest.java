package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XlsxListTest {
  private static final String HEADER = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";
  private static final String STRINGS =
      "<si><t>ucode</t></si><si><t>item</t></si><si><t>#1</t></si>"
          + "<si><r><t>水</t></r><r><t>_x0000_槽</t></r><rPh><t>スイソウ</t></rPh></si>";
  private static final String SHEET =
      HEADER + "<row r='5'><c r='A5' t='s'><v>2</v></c><c r='B5' t='s'><v>3</v></c></row>";

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, String> part : new TreeMap<>(parts).entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(Samples.fill(part.getValue()).getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  private static byte[] book(String rows) throws IOException {
    return zip(
        Map.of(
            "_rels/.rels",
                "<r><Relationship Id='a' Type='x/officeDocument' Target='xl/book.xml'/></r>",
            "xl/_rels/book.xml.rels",
                "<r><Relationship Id='a' Type='x/worksheet' Target='/one.xml'/><Relationship Id='b'"
                    + " Type='x/sharedStrings' Target='s.xml'/></r>",
            "xl/book.xml", "<workbook xmlns:r='r'><sheet name='One' r:id='a'/></workbook>",
            "xl/s.xml", "<sst>" + STRINGS + "</sst>",
            "one.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
  }

  private static byte[] written(Consumer<Workbook> content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Test", null)) {
      content.accept(book);
    }
    return out.toByteArray();
  }

  @Test
  void readsRunsOfTextWithoutTheirReading() throws IOException {
    assertThat(Samples.outcome(book(SHEET))).isEqualTo("5 #1 水槽");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <row><c><v>1.2345678901234501E+31</v></c></row> | row 2: "1.23456789012345E+31" is a number
          <row><c><v>17</v></c></row> | row 2: "17" is a number
          <row><c t='e'><v>#N/A</v></c></row> | row 2: "#N/A" is no ucode
          <row><c><f>B1</f><v/></c></row> | row 2: the formula in column A was never calculated
          <row><c t='s'><v>9</v></c></row> | damaged
          <row><c>&x;</c></row> | damaged
          <row r='5000001'/> | at most 5000000 rows
          """)
  void refusesWithTheRowAndTheCure(String row, String problem) throws IOException {
    assertThat(Samples.outcome(book(HEADER + row))).contains(problem);
  }

  @Test
  void refusesOtherZipFilesAndOnesThatSwell() throws IOException {
    assertThat(Samples.outcome(zip(Map.of("content.xml", "<a/>")))).contains(".ods");
    assertThat(Samples.outcome(book(" ".repeat(24 << 20)))).contains("200 times its size");
  }

  @Test
  void asksWhichSheetOnlyIfSeveralShowData() throws IOException {
    Consumer<Workbook> one =
        book -> {
          book.newWorksheet("Empty");
          Worksheet hidden = book.newWorksheet("Lookup");
          hidden.value(0, 0, "x");
          hidden.setVisibilityState(VisibilityState.HIDDEN);
          book.newWorksheet("May").value(0, 0, Samples.ONE);
        };
    byte[] two = written(one.andThen(book -> book.newWorksheet("六月").value(2, 3, Samples.TWO)));

    assertThat(Samples.outcome(written(one))).isEqualTo("1 #1");
    assertThat(Samples.outcome(two)).contains("--sheet one of \"May\", \"六月\"");
    assertThat(Samples.outcome(two, new ListFile.Options(null, "六月", null, null)))
        .isEqualTo("3 #2");
    assertThat(Samples.outcome(two, new ListFile.Options(null, "3", null, null))).isEqualTo("1 #1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          General | 0.30000000000000004 | 0.3
          General | 4901234567894 | 4901234567894
          00000 | 7 | 00007
          000\\-0000 | 1410031 | 141-0031
          `#,##0.00" kg"` | 1234.505 | 1,234.51 kg
          [$¥-411]#,##0;[Red](#,##0) | -1200 | (1,200)
          0.0% | 0.125 | 12.5%
          [$-F800]dddd | 46085 | 2026-03-04
          dd\\.mm\\.yyyy | 46085 | 04.03.2026
          yyyy/m/d h:mm;@ | 46085.75 | 2026/3/4 18:00
          [$-411]ggge"年"m"月"d"日"(aaa) | 46085 | 令和8年3月4日(水)
          h:mm AM/PM | 0.75 | 6:00 PM
          [h]:mm:ss | 1.5 | 36:00:00
          """)
  void showsNumbersAsTheSheetDoes(String code, double value, String shown) throws IOException {
    byte[] file =
        written(
            book -> {
              Worksheet sheet = book.newWorksheet("One");
              sheet.value(0, 0, "item");
              sheet.value(1, 0, value);
              sheet.style(1, 0).format(code).set();
            });
    assertThat(Samples.outcome(file)).isEqualTo("2 - " + shown);
  }

  @Test
  void showsTheShortDateAsIsoInEitherEpoch() {
    assertThat(NumberFormats.of(NumberFormats.builtIn("14"), false).apply("46085"))
        .isEqualTo("2026-03-04");
    assertThat(NumberFormats.of(NumberFormats.builtIn("14"), true).apply("44623"))
        .isEqualTo("2026-03-04");
  }

  @Test
  void aSpoolGivesBackMoreThanItKeepsInMemory() throws IOException {
    Random random = new Random(5);
    byte[] all = new byte[9_000_000];
    random.nextBytes(all);
    try (Spool spool = new Spool()) {
      for (int at = 0; at < all.length; at += 1000) {
        spool.append(Arrays.copyOfRange(all, at, at + 1000));
      }
      for (int at : random.ints(2000, 0, all.length - 5000).toArray()) {
        assertThat(spool.read(at, 5000)).isEqualTo(Arrays.copyOfRange(all, at, at + 5000));
      }
    }
  }

  @Property(seed = "5", tries = 200)
  void aChangedOctetIsHarmlessOrRefused(@ForAll Random random) throws IOException {
    byte[] file = book(SHEET);
    file[4 + random.nextInt(file.length - 4)] ^= (byte) (1 + random.nextInt(255));
    assertThat(Samples.outcome(file)).matches("5 #1 水槽|refused .*");
  }

  @Property(seed = "5")
  void anyFormatShowsAnyNumber(@ForAll("codes") String code, @ForAll double number) {
    assertThat(NumberFormats.of(code, false).apply(Double.toString(number))).isNotNull();
  }

  @Provide
  Arbitrary<String> codes() {
    return Arbitraries.strings().withChars("0#?,.%;\"\\[]$-_*@ymdhsgea/E+").ofMaxLength(12);
  }
}
