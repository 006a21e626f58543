package org.nifuda.tagformat.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.testsupport.SharedData;

/** Real dumps of library and baggage tags. Columns: hex, DSFID, objects, ..., DSFID is first. */
class DataSetsTest {
  private static List<String[]> vectors() {
    return SharedData.lines("iso15962/iso15962-vectors.tsv").stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .toList();
  }

  @Test
  void findsTheObjectsOfRealTags() {
    List<String[]> rows =
        vectors().stream().filter(row -> List.of("06", "0C", "unknown").contains(row[1])).toList();
    assertThat(rows).hasSizeGreaterThan(20);
    for (String[] row : rows) {
      DataSets walk = DataSets.walk(Octets.parse(row[0]), row[6].equals("yes") ? 1 : 0);
      List<Integer> oids =
          Arrays.stream(row[2].split(" \\| "))
              .filter(object -> object.matches("\\d+:.*"))
              .map(object -> Integer.valueOf(object.split(":")[0]))
              .toList();
      assertThat(walk.sets()).as(row[5]).map(DataSets.DataSet::relativeOid).isEqualTo(oids);
      assertThat(walk.fault() != null).as(row[5]).isEqualTo(row[2].contains("error="));
    }
  }

  @Test
  void findsAUcodeInTheUcodeVectorsAlone() {
    for (String[] row : vectors()) {
      TagType type = TagType.parse(row[6].equals("yes") ? "18000-6c" : "15693");
      int dsfid = row[1].equals("unknown") ? 0 : Integer.parseInt(row[1], 16);
      assertThat(type.decode(Octets.parse(row[0]), dsfid))
          .as(row[5])
          .isInstanceOf(row[5].startsWith("ucode") ? Content.Ok.class : Content.Foreign.class);
    }
  }
}
