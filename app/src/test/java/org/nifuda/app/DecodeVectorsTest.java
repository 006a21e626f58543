package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.nifuda.testsupport.SharedData;

/** Real dumps through {@code decode}. Columns: hex, DSFID, objects, ..., id, DSFID is first. */
class DecodeVectorsTest {
  private static final Map<String, String> SCHEMES =
      Map.of(
          "app", "application-defined",
          "int", "integer",
          "num", "numeric",
          "octet", "octet-string",
          "utf8", "utf-8");

  @Test
  void decodesEveryRowAsGiven() {
    List<String> lines = SharedData.lines("iso15962/iso15962-vectors.tsv");
    assertThat(lines).hasSizeGreaterThan(30);
    lines.stream().skip(1).map(line -> line.split("\t")).forEach(DecodeVectorsTest::check);
  }

  private static void check(String[] row) {
    String line =
        "decode --format jsonl %s --dsfid %s --tag %s"
            .formatted(
                row[0],
                row[1].replace("unknown", "1D"),
                row[6].equals("yes") ? "18000-6c" : "15693");
    Run run = Run.of(line);
    String json = run.out().replace('"', '`');
    String labels = Run.of(line + " --explain").out().replace('"', '`');
    boolean ucode = row[5].startsWith("ucode");
    assertThat(run.status()).as(row[5]).isEqualTo(ucode ? 0 : 1);
    assertThat(json.contains("`fault`")).as(row[5]).isEqualTo(row[2].contains("error="));

    StringBuilder objects = new StringBuilder();
    for (String part : row[2].split(" \\| ")) {
      String at = part.substring(part.indexOf('@') + 1);
      if (part.startsWith("root=")) {
        assertThat(labels).contains("`root OID " + part.substring(5) + "`");
      } else if (part.startsWith("error=overrun")) {
        assertThat(json).contains("`fault`:{`offset`:" + at + ",`reason`:`an object claims");
      } else if (part.startsWith("end=terminator")) {
        assertThat(labels).contains(":" + at + ",`octets`:`00`,`meaning`:`terminator`");
      } else if (part.startsWith("end=")) {
        assertThat(labels).doesNotContain("terminator", "not read");
        assertThat(labels.contains("cut short")).isEqualTo(part.endsWith("cut-short"));
      } else if (part.equals("opaque")) {
        assertThat(json).containsAnyOf("`packed-objects`", "`iso-28560-3`");
      } else if (ucode) {
        assertThat(json).contains("`ucode`:`" + part.replace("2:octet:", "") + "`");
      } else {
        objects.append(objectPattern(part.split(":", -1)));
      }
    }
    if (objects.isEmpty()) {
      assertThat(json).as(row[5]).doesNotContain("`objects`");
    } else {
      assertThat(json).as(row[5]).containsPattern("`objects`:\\[" + objects + "]");
    }
  }

  /** The fields are relative OID, scheme, value, and perhaps padding. */
  private static String objectPattern(String[] fields) {
    String scheme = SCHEMES.getOrDefault(fields[1], fields[1].replace("bit", "-bit"));
    String value = Pattern.quote(fields[2].replace("\\x", "\\u00"));
    boolean hex = fields[1].matches("app|octet");
    return "\\{`relativeOid`:%s,(`name`:`[^`]+`,)?%s`compaction`:`%s`,`octets`:`%s`,`offset`:\\d+%s(,`personal`:true)?},?"
        .formatted(
            fields[0],
            hex ? "(`text`:`[^`]*`,)?" : "`text`:`" + value + "`,",
            scheme,
            hex ? value : "\\w*",
            fields.length > 3
                ? ",`padding`:`" + fields[3].replaceAll("pad=(none)?", "") + "`"
                : "");
  }
}
