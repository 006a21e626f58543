package org.nifuda.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.Prerequisites;

class SiteFileTest {
  private static final Path EXAMPLES = Prerequisites.projectRoot().resolve("config/sites");
  private static final String READER = "readers: [{name: a, address: reader-1}]\n";
  private static final Map<String, String> ENVIRONMENT =
      Map.of("LEDGER_HOST", "db", "SECRET", "hunter2", "PORT", "9000");

  private static Site read(Path file) {
    return SiteFile.read(file, name -> Optional.ofNullable(ENVIRONMENT.get(name)));
  }

  private static Site read(String text) throws IOException {
    Path file = Files.createTempFile("site", ".yaml");
    try {
      return read(Files.write(file, text.getBytes(StandardCharsets.UTF_8)));
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void everyExampleLoads() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      assertThat(files.filter(Files::isRegularFile).map(SiteFileTest::read)).isNotEmpty();
    }
    String manual = Files.readString(Prerequisites.projectRoot().resolve("docs/service.md"));
    assertThat(read(manual.split("```yaml\n")[1].split("```")[0]).readers().get(0).lamps())
        .isEqualTo(Map.of(Site.Lamp.DONE, 1, Site.Lamp.BUSY, 2, Site.Lamp.FAULT, 3));
  }

  @Test
  void readersAloneGiveLoopbackAndALedgerBesideTheFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("site.yaml");
    Site site =
        read(Files.writeString(file, READER.replace("\n", "\r\n"), StandardCharsets.UTF_16));

    assertThat(site.ledger()).isEqualTo(folder.resolve("data/ledger.db").toString());
    assertThat(site.http())
        .isEqualTo(new Site.Http("127.0.0.1", 8080, List.of(), null, 100_000_000));
  }

  @Test
  void aPathInAnotherEncodingIsNotMisread(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("site.yaml"), READER + "data: 台帳", Charset.forName("windows-31j"));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(file))
        .withMessageContaining("line 2: this line is not in UTF-8");
  }

  @Test
  void valuesAreTextAndMayComeFromTheEnvironment() throws IOException {
    Site site =
        read(
            """
            ledger: jdbc:postgresql://${LEDGER_HOST}/x?a=$${b}&c=$d
            http: {port: "${PORT}", uploadLimit: 2 kB}
            readers: [{name: no, address: a}, {name: 007, address: b}, {name: 入荷口, address: c}]
            """);

    assertThat(site.ledger()).isEqualTo("jdbc:postgresql://db/x?a=${b}&c=$d");
    assertThat(site.http().port()).isEqualTo(9000);
    assertThat(site.http().uploadLimit()).isEqualTo(2000);
    assertThat(site.readers()).extracting(Site.Reader::name).containsExactly("no", "007", "入荷口");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          version: 2                              | this release reads version 1 only
          htpp: {}                                | has no key htpp; did you mean http? It has version, data, ledger, http
          http: {port: 65536}                     | port is a number from 0 to 65535
          http: {port: "${SECRET}"}               | port is a number from 0 to 65535
          http: {port: 1, port: 2}                | port is given twice
          http: {port: ${PORT}}                   | Put quotes around
          http: {host: "http://a"}                | host is a host name
          http: {host: "a:80"}                    | host is a host name
          http: {tls: {key: a}}                   | tls needs certificate
          http: {uploadLimit: 10}                 | a size such as
          http: 8080                              | http takes the keys host, port
          data:                                   | data takes one value
          data: ${NOWHERE}                        | NOWHERE is not set
          data: ${A:-b}                           | write a variable as ${NAME}
          ledger: postgres://u:${SECRET}@db/x     | jdbc:postgresql://host/database
          readers: []                             | at least one reader
          readers: {name: a}                      | readers takes a list
          readers: [{name: a}]                    | a reader needs address
          readers: [{name: a/b, address: c}]      | name is up to 64 letters
          readers: [{name: a, address: "ftp://b"}] | starts with one of
          readers: [{name: a, address: b}, {name: a, address: c}] | another reader is called a
          readers: [{name: a, address: b}, {name: c, address: b}] | another reader has this address
          readers: [{name: a, address: b, lamps: {done: 1, busy: 1}}] | another lamp is on port 1
          """)
  void anErrorNamesItsLineAndNoSecret(String line, String cause) {
    String text = "# a site\n" + line + "\n" + (line.startsWith("readers") ? "" : READER);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageContaining(".yaml, line 2: ")
        .withMessageContaining(cause)
        .withMessageNotContaining("hunter2");
  }

  @Property(seed = "5")
  void aDamagedFileLoadsOrIsRefusedInOneLine(
      @ForAll @IntRange(max = 9999) int place,
      @ForAll @IntRange(max = 12) int cut,
      @ForAll("scraps") String scrap)
      throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(EXAMPLES.resolve("floor.yaml")));
    int at = place % text.length();
    try {
      Site site = read(text.replace(at, at + cut, scrap).toString());
      assertThat(site.readers()).isNotEmpty();
      assertThat(site.http().port()).isBetween(0, 65535);
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).matches(".*\\.yaml(, line \\d+)?: .+");
    }
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            ":",
            " ",
            "\n",
            "\t",
            "- ",
            "{",
            "}",
            "[",
            "]",
            "\"",
            "'",
            "${",
            "&a ",
            "*a",
            "<<: ",
            "~",
            "!!map ",
            "? ",
            "---",
            "\\0",
            "\\n",
            "\0",
            "9999999999",
            "　",
            "名")
        .list()
        .ofMaxSize(4)
        .map(parts -> String.join("", parts));
  }
}
