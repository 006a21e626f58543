package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Listing.Entry;
import org.nifuda.testsupport.SharedData;

/** Real dumps of library and baggage tags, and the ucode's templates. */
class VectorsTest {
  private static final Map<Compaction, String> SCHEMES =
      Map.of(
          Compaction.APPLICATION_DEFINED, "app",
          Compaction.INTEGER, "int",
          Compaction.NUMERIC, "num",
          Compaction.FIVE_BIT, "5bit",
          Compaction.SIX_BIT, "6bit",
          Compaction.SEVEN_BIT, "7bit",
          Compaction.OCTET_STRING, "octet",
          Compaction.UTF_8, "utf8");

  private record Vector(
      String id, TagType type, Octets area, int dsfid, String objects, String note) {
    Listing listing() {
      return type.list(area, dsfid);
    }
  }

  /** The row whose DSFID is not known is read as a closed system's plain No-Directory data. */
  private static List<Vector> vectors() {
    List<String> lines = SharedData.lines("iso15962/iso15962-vectors.tsv");
    assertThat(lines).hasSizeGreaterThan(30);
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(
            row ->
                new Vector(
                    row[5],
                    TagType.parse(row[6].equals("yes") ? "18000-6c" : "15693"),
                    Octets.parse(row[0]),
                    Integer.parseInt(row[1].replace("unknown", "1D"), 16),
                    row[2],
                    row[8]))
        .toList();
  }

  @Test
  void decodesEveryRowAsGiven() {
    for (Vector vector : vectors()) {
      StringJoiner found = new StringJoiner(" | ");
      if (vector.listing().rootOid() != null) {
        found.add("root=" + vector.listing().rootOid());
      }
      vector.listing().entries().forEach(entry -> found.add(notation(entry)));
      assertThat(found.add(end(vector))).as(vector.id()).hasToString(vector.objects());
      assertThat(vector.type().decode(vector.area(), vector.dsfid()))
          .as(vector.id())
          .isInstanceOf(vector.id().startsWith("ucode") ? Content.Ok.class : Content.Foreign.class);
    }
  }

  private static String notation(Entry entry) {
    DataObject object = entry.object();
    String scheme = SCHEMES.get(object.compaction());
    String value =
        scheme.matches("app|octet")
            ? object.octets().toString()
            : entry.text().replace("\034", "\\x1C");
    Octets padding = entry.padding();
    return String.join(":", "" + object.relativeOid(), scheme, value)
        + (padding == null ? "" : ":pad=" + (padding.length() == 0 ? "none" : padding));
  }

  private static String end(Vector vector) {
    Listing.Fault fault = vector.listing().fault();
    if (fault != null) {
      return "error="
          + (fault.reason().contains("claims") ? "overrun@" : "other@")
          + fault.offset();
    }
    for (Label label : vector.type().explain(vector.area(), vector.dsfid())) {
      if (label.meaning().equals("terminator")) {
        return "end=terminator@" + label.offset();
      } else if (label.meaning().equals("padding, cut short")) {
        return "end=pad-cut-short";
      }
    }
    return vector.type().isCutShort(vector.area(), vector.dsfid()) ? "end=memory" : "opaque";
  }

  @Test
  void readsTheIsilsThatTheRowsName() {
    int seen = 0;
    for (Vector vector : vectors()) {
      Matcher isil = Pattern.compile("OID 3 is ISIL(?:-coded)? ([\\w-]+)").matcher(vector.note());
      if (isil.find()) {
        seen++;
        assertThat(vector.listing().entries()).map(Entry::text).contains(isil.group(1));
      }
    }
    assertThat(seen).isGreaterThan(3);
  }

  @Test
  void writesTheStandardsOwnLibraryExample() {
    Vector example =
        vectors().stream().filter(it -> it.id().equals("lib-annex-d")).findAny().orElseThrow();
    Octets written = Octets.EMPTY;
    for (Entry entry : example.listing().entries()) {
      int block = entry.padding() == null ? 1 : 4;
      written = written.concat(entry.object().toDataSet(written.length(), block));
    }
    assertThat(written).isEqualTo(example.area());
  }
}
