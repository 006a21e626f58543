package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.commissioning.ListException;

class TextListTest {
  private static final String JAPANESE = "ucode,品名\r\n#1,表示ソフト①\r\n";

  /** A slash is a line's end, and a tilde a tab. */
  private static String lines(String text) {
    return Samples.fill(text.replace("/", "\n").replace("~", "\t"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          ucode,item/#1,Pump/#2,Valve => 2 #1 Pump; 3 #2 Valve
          Lot;Name;U-Code/1,5;Pump, big;#1 => 2 #1 Pump, big
          ucode~item/#1~Pump, big; red => 2 #1 Pump, big; red
          sep=;/ucode;item/#1;a,b,c => 2 #1 a,b,c
          Pallet 7, ucodes//,,/,ＵＣＯＤＥ,品名//,#1,ポンプ/ => 6 #1 ポンプ
          Ucodes/ucode,item/#1,Pump => 3 #1 Pump
          Customer:,ACME/Thing,Tag/Pump,#1 => 3 #1 Pump
          `#1/#2` => 1 #1; 2 #2
          Pallet 7/#1,Pump/#2,Valve => 2 #1 Pump; 3 #2 Valve
          Pump,/Valve,#2 => 1 - Pump; 2 #2 Valve
          ucode/="#1"/'#2/urn:ucode:_#1 => 2 #1; 3 #2; 4 #1
          ucode/０ｅｆｆｆｅｃ０-00000000-00000000-0000000１ => 2 #1
          ucode, item/#1 , "a, b" /ucode,item/,Valve => 2 #1 a, b; 4 - Valve
          item,ucode/"two/lines",#1/x,#2 => 2 #1 two/lines; 3 #2 x
          epc,ucode/#2,#1 => 2 #1 #2
          Stock/lot,品名/7,ポンプ => 3 - ポンプ
          Thing,Bin/Pump,12/Valve,13 => 2 - Pump; 3 - Valve
          Pump,12/Valve,13 => 1 - Pump; 2 - Valve
          item,epc,jan/Pump,303400000000000000000007,4.90123E+12 => 2 - Pump
          item/'t Hooft/'=1+1/="007" => 2 - 't Hooft; 3 - =1+1; 4 - 007
          {"ucode":"#1"}//{"item":"Pump","antennas":[1]} => 1 #1; 3 - Pump
          """)
  void readsAListAsPeopleLayItOut(String text, String rows) throws IOException {
    assertThat(Samples.outcome(lines(text))).isEqualTo(rows.replace("/", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          ucode,item/#1,a/1.23E+31,b => row 3: "1.23E+31" is a number
          code;item/1,23457E+31;b => row 2: "1,23457E+31" is a number
          1.23E+31,a/1.24E+31,b => row 1: "1.23E+31" is a number
          tag,item/12345678901234500000000000000000,a => row 2: "12345678901234500000000000000000" looks rounded
          tag,item/1C00000000000001000000000001,a => lost its leading zeros
          ucode,item/17,a => row 2: "17" has 2 of
          17/#2 => row 1: "17" has 2 of
          tag,item/n.a.,a/#2,b => row 2: "n.a." is no ucode
          item,Tag ucode/a,#VALUE! => column B ("Tag ucode") may hold ucodes
          17/18 => column A may hold ucodes that have lost digits
          item,Tag ucode/a,17 => column B ("Tag ucode") may hold ucodes
          item,code/a,100000000000000000000017 => may hold ucodes that have lost digits
          tag/OEFFFEC0000000000000000000000001 => character 1, 'O'
          `#1 Pump/#2 Valve` => ucode
          old,new/#1,#2 => column A ("old") or B ("new") may hold the ucodes
          item,MD5/a,#1 => --ucode-column B, or give --ucode-column none
          `#1,a/ucode,item/#2,b` => row 1: a ucode stands above the headings
          Pump/Valve => --item-column "Pump" if it is headings, or --item-column A
          ucode,item/#1,"Pump/#2,Valve => row 2: a cell starts with a quotation mark
          {"ucode":"#1"}/{"ucode" => row 2: JSON Lines
          <html><table> => HTML
          ,,/ => the list is empty
          """)
  void refusesWithTheRowAndTheCure(String text, String problem) throws IOException {
    assertThat(Samples.outcome(lines(text))).startsWith("refused").contains(problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          old,new,what/#1,#2,a | NEW | C | 2 #2 a
          old,new,what/#1,#2,a | 1 | what | 2 #1 a
          item,md5/a,#1 | none | | 2 - a
          Pump/Valve | | A | 1 - Pump; 2 - Valve
          Thing/Valve | | thing | 2 - Valve
          ucode/#1 | tag | | refused [there is no column "tag"; give --ucode-column one of: column A ("ucode")]
          """)
  void anOptionDecides(String text, String ucodes, String items, String rows) throws IOException {
    assertThat(
            Samples.outcome(
                lines(text).getBytes(UTF_8), new ListFile.Options(null, null, ucodes, items)))
        .isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16LE",
        "UTF-16BE",
        "windows-31j",
        "+UTF-8",
        "+UTF-16LE",
        "+UTF-16BE",
        "+UTF-32LE"
      })
  void tellsTheEncoding(String name) throws IOException {
    String text = (name.startsWith("+") ? "\uFEFF" : "") + Samples.fill(JAPANESE);
    assertThat(Samples.outcome(text.getBytes(name.replace("+", "")))).isEqualTo("2 #1 表示ソフト①");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Crème brûlée", "Äpfel", "Bob’s", "Café", "Größe"})
  void neverTakesWesternTextForJapanese(String name) throws IOException {
    byte[] file = Samples.fill("ucode,item\n#1," + name + "\n").getBytes("windows-1252");
    assertThat(Samples.outcome(file)).contains("row 2", "--encoding windows-1252");
    assertThat(
            Samples.outcome(
                file, new ListFile.Options(StandardCharsets.ISO_8859_1, null, null, null)))
        .isEqualTo("2 #1 " + name);
  }

  @Test
  void namesTheRowWhereUtf8IsCutShort() throws IOException {
    byte[] whole = Samples.fill(JAPANESE).getBytes(UTF_8);
    assertThat(Samples.outcome(Arrays.copyOf(whole, whole.length - 3)))
        .contains("row 2: this is not UTF-8");
  }

  @Test
  void keepsEveryOtherCellUnderADistinctHeadingWithoutNul() throws IOException {
    byte[] file = Samples.fill("lot,ucode,lot,,name\n1,#1,2,3,Pu\0mp,5").getBytes(UTF_8);
    assertThat(Samples.read(file, ListFile.Options.DETECT).get(0).item().fields())
        .containsExactly(
            entry("lot", "1"),
            entry("lot (2)", "2"),
            entry("column D", "3"),
            entry("name", "Pump"),
            entry("column F", "5"));
  }

  @Test
  void noticesUcodesThatStartFarDown() throws IOException {
    assertThat(Samples.outcome("item,tag\n" + "a,\n".repeat(150) + "b,#1\n"))
        .contains("row 152", "--ucode-column B");
  }

  @Test
  void countsEveryProblem() {
    byte[] file = ("ucode\n" + "1E+31\n".repeat(130) + "\"open").getBytes(UTF_8);
    ListException e =
        catchThrowableOfType(
            ListException.class, () -> Samples.read(file, ListFile.Options.DETECT));
    assertThat(e.problems()).hasSize(ListException.MOST);
    assertThat(e.total()).isEqualTo(131);
  }

  @Test
  void holdsToItsLimits() throws IOException {
    assertThat(Samples.outcome("item\n" + "x".repeat(32_768)))
        .contains("row 2: a cell has at most");
    assertThat(Samples.outcome("item\n\"" + "x\n".repeat(300_000)))
        .contains("row 2: a cell has at most");
    assertThat(Samples.outcome("item\n" + ",".repeat(256) + "x")).contains("256 columns");
    assertThat(Samples.outcome("item" + ",".repeat(2000) + "\nx")).isEqualTo("2 - x");
  }

  @ParameterizedTest
  @CsvSource({
    "D0CF11E0A1B11AE1, .xls",
    "89504E470D0A1A0A0000000D4948445200000001, neither text",
    "504B03041400, damaged"
  })
  void saysWhatElseAFileIs(String hex, String problem) throws IOException {
    assertThat(Samples.outcome(HexFormat.of().parseHex(hex))).contains(problem);
  }

  @Property(seed = "5", tries = 300)
  void anyTextIsReadOrRefused(@ForAll("scraps") List<String> scraps) throws IOException {
    assertThat(Samples.outcome(String.join("", scraps))).doesNotContain("\0");
  }

  @Property(seed = "5", tries = 200)
  void anyOctetsAreReadOrRefused(@ForAll byte[] octets) throws IOException {
    assertThat(Samples.outcome(octets)).doesNotContain("\0");
  }

  @Provide
  Arbitrary<List<String>> scraps() {
    return Arbitraries.of(
            ",", ";", "\t", "\n", "\r", "\"", "'", "=", "\0", " ", "#1", "ucode", "item", "1E+31",
            "7", "品", "sep=", "{\"a\":", "}")
        .list()
        .ofMaxSize(25);
  }
}
