package org.nifuda.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nifuda.app.site.Sites.EXAMPLES;
import static org.nifuda.app.site.Sites.READER;
import static org.nifuda.app.site.Sites.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

class SiteFileTest {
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
          data:\u00A0a                            | a no-break or full-width space
          http: 8080                              | http takes the keys host, port
          data:                                   | data takes one value
          data: ${NOWHERE}                        | NOWHERE is not set
          data: ${A:-b}                           | write a variable as ${NAME}
          ledger: postgres://u:${SECRET}@db/x     | jdbc:postgresql://host/database
          readers: []                             | at least one reader
          readers: {name: a}                      | readers takes a list
          readers: [{name: a}]                    | a reader needs address
          readers: [{name: a/b, address: c}]      | name is up to 64 letters
          readers: [{name: a, address: "ftp://b"}] | no reader address starts with ftp:
          readers: [{name: a, address: b}, {name: a, address: c}] | another reader is called a
          readers: [{name: a, address: b}, {name: c, address: b}] | another reader has this address
          readers: [{name: a, address: b, lamps: {done: 1, busy: 1}}] | another lamp is on port 1
          readers: [{name: a, adress: b}]         | no key adress; did you mean address?
          readers: [{name: a, address: "lrlp://b"}] | the nearest is llrp
          readers: [{name: a, address: "b?powr=1"}] | have no option powr
          readers: [{name: a, address: "b?power=${SECRET}"}] | power=${SECRET}
          readers: [{name: a, address: "feig:/dev/a?baud=1"}] | from 300 to
          readers: [{name: a, address: b, zones: {0: c}}] | antennas count from 1
          readers: [{name: a, address: b, zones: [c, d]}] | zones takes antennas with their zones
          readers: [{name: a, address: b, zone: c, watch: no}] | zone has no use with watch: false
          readers: [{name: a, address: "b?antennas=1", zones: {2: c}}] | leaves out antenna 2
          presence: {depart_after: 1s}            | did you mean departAfter?
          presence: {departAfter: 30}             | with its unit
          presence: {departAfter: 1ms}            | 300ms or more
          presence: {moveAfter: 1m}               | no longer than departAfter
          presence: {departAfter: 500ms}          | moveAfter, which is 1000ms
          outputs: [{type: file, path: data/journal.db-wal}] | needs this file for itself
          presence: {moveLead: 2.5}               | a whole number of dB
          presence: {otherTags: maybe}            | otherTags is true or false
          journal: {limit: 999kB}                 | at least 1MB
          journal: {whenFull: puase}              | did you mean pause?
          portals: [{name: p, inside: a, outside: aa}] | watches the zone aa; did you mean a?
          portals: [{name: p, inside: a, outside: a}] | are two zones
          sensors: [{name: s, address: C00000000001}] | needs ucode or zone
          sensors: [{name: s, address: C0, zone: z}] | 6 octets
          sensors: [{name: s, address: C00000000001, ucode: 12}] | 32 hex digits
          sensors: [{name: s, address: C00000000001, zone: z, limits: {temp: {min: 1}}}] | did you mean temperature?
          sensors: [{name: s, address: C00000000001, zone: z, limits: {battery: {min: 2, max: 1}}}] | min is above max
          outputs: [{url: "http://a"}]            | an output needs type
          outputs: [{tpye: file}]                 | did you mean type?
          outputs: [{type: web-hook}]             | did you mean webhook?
          outputs: [{type: file, path: a, events: [arived]}] | did you mean arrived?
          outputs: [{type: file, path: a, events: []}] | at least one value
          outputs: [{type: file, path: a}, {type: file, path: ./a}] | another output writes this file
          outputs: [{type: file, path: a, name: n}, {type: file, path: b, name: n}] | another output is called n
          outputs: [{type: epcis, url: "http://a"}, {type: epcis, url: "http://a"}] | give each a name
          outputs: [{type: webhook, url: "ftp://u:hunter2@a"}] | url starts with http
          outputs: [{type: webhook, url: "http://a/hunter2 b"}] | at character 17
          outputs: [{type: webhook, url: "http://a", secret: whsec_hunter2!}] | base64
          outputs: [{type: webhook, url: "http://a", secret: "${EMPTY}"}] | secret is empty
          outputs: [{type: webhook, url: "http://a", secret:hunter2}] | a colon and a space
          outputs: [{type: webhook, url: "http://a", secret: a,hunter2}] | put quotes around
          outputs: [{type: webhook, url: "http://a", secret: *hunter2}] | starts with * or !
          outputs: [{type: webhook, url: "http://a", secret: !hunter2! a}] | not YAML
          outputs: [{type: webhook, url: "http://a", batch: 0}] | from 1 to 10000
          outputs: [{type: webhook, url: "http://a", headers: {Host: b}}] | set by Nifuda
          outputs: [{type: webhook, url: "http://a", headers: {A: "hunter2\\nB: c"}}] | one line
          outputs: [{type: webhook, url: "http://a", headers: {A: b,hunter2}}] | write a header as
          outputs: [{type: webhook, url: "http://a", ca: b}] | ca needs a url that starts with https
          outputs: [{type: webhook, url: "https://a", ca: nowhere}] | nowhere: there is no such file
          outputs: [{type: mqtt, url: "mqtt://u:hunter2@a"}] | keys of their own
          outputs: [{type: mqtt, url: "mqtt://a", password: hunter2}] | password needs username
          outputs: [{type: mqtt, url: "mqtt://a", topic: "a/#"}] | no + and no #
          outputs: [{type: mqtt, url: "mqtt://a", topic: "a/{zon}"}] | placeholders are
          outputs: [{type: mqtt, url: "mqtt://a", topic: a/{zone}}] | Put quotes around
          outputs: [{type: kafka, brokers: "kafka://a:1"}] | host:port, with no scheme
          outputs: [{type: hub, site: a, brokers: a, every: 2d}] | every is from 1s to 1d
          outputs: [{type: kafka, brokers: a, topic: a/b}] | up to 249 ASCII
          outputs: [{type: kafka, brokers: a, properties: {acks: 1}}] | acks is always all
          outputs: [{type: kafka, brokers: a, properties: {sasl.mechanisms: a}}] | did you mean sasl.mechanism?
          outputs: [{type: epcis, url: "http://a", zones: {aa: "urn:b"}}] | did you mean a?
          outputs: [{type: epcis, url: "http://a", zoneBase: zones}] | give a URI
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
      @ForAll boolean floor,
      @ForAll @IntRange(max = 9999) int place,
      @ForAll @IntRange(max = 12) int cut,
      @ForAll("scraps") String scrap)
      throws IOException {
    StringBuilder text =
        new StringBuilder(
            Files.readString(EXAMPLES.resolve(floor ? "floor.yaml" : "warehouse.yaml")));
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
