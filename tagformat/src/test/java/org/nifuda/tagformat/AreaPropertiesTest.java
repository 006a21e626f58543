package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.tagformat.Templates.UCODE;
import static org.nifuda.tagformat.Templates.hex;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/**
 * What holds for any memory. Areas are made of likely pieces, since noise ends at its first octet.
 */
class AreaPropertiesTest {
  private static final TagType TYPE_C = TagType.ISO_18000_6_TYPE_C;

  private static Arbitrary<String> pieces() {
    Arbitrary<String> likely =
        Arbitraries.of(
            "6210V",
            "E20110V80",
            "620101",
            "610141",
            "63024142",
            "9102010780",
            "21011A",
            "7101FF",
            "0303AC",
            "4603",
            "6F0200",
            "EF02010141",
            "EF01020141",
            "00",
            "80",
            "01");
    Arbitrary<String> noise = Arbitraries.bytes().map(octet -> Octets.of(octet).toString());
    return Arbitraries.oneOf(likely, likely, likely, noise)
        .list()
        .ofMaxSize(8)
        .map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<Octets> areas() {
    Arbitrary<String> heads =
        Arbitraries.of(
            "",
            "00",
            "02",
            "03",
            "06",
            "0C",
            "89",
            "FF",
            "02016B",
            "016B",
            "02060283388C9C2F",
            "020328FC59",
            "06026B02",
            "0206026B020410");
    return Combinators.combine(heads, pieces()).as((head, rest) -> hex(head + rest));
  }

  @Provide
  Arbitrary<Octets> areasUnderAUcodesRoot() {
    return pieces().map(sets -> hex("02016B" + sets));
  }

  @Provide
  Arbitrary<List<DataObject>> furtherObjects() {
    return Combinators.combine(
            Arbitraries.of(1, 3, 4, 14, 15, 17, 127),
            Arbitraries.of(Compaction.class),
            Arbitraries.bytes().array(byte[].class).ofMaxSize(140).map(Octets::of))
        .as(DataObject::new)
        .list()
        .uniqueElements(DataObject::relativeOid)
        .ofMaxSize(3);
  }

  private static List<DataObject> besideTheUcode(Octets area) {
    return TYPE_C.list(area, 0).entries().stream()
        .map(Listing.Entry::object)
        .filter(object -> object.relativeOid() != 2)
        .toList();
  }

  @Property(seed = "1", tries = 20_000)
  void labelsCoverEachOctetOnceAndNothingThrows(
      @ForAll("areas") Octets area, @ForAll boolean typeC, @ForAll @IntRange(max = 6) int dsfid) {
    TagType type = typeC ? TYPE_C : TagType.ISO_18000_3_MODE_1;
    Octets covered = Octets.EMPTY;
    for (Label label : type.explain(area, dsfid)) {
      assertThat(label.offset()).isEqualTo(covered.length());
      assertThat(label.octets()).isNotEqualTo(Octets.EMPTY);
      assertThat(label.meaning()).matches("[^\\p{Cc}\\p{Cf}]+");
      covered = covered.concat(label.octets());
    }
    assertThat(covered).isEqualTo(area);
    assertThat(type.list(area, dsfid).toString()).isNotEmpty();
    assertThat(type.decode(type.rewrite(area, dsfid, UCODE, UcodeOid.NID, List.of())))
        .isEqualTo(new Content.Ok(UCODE, UcodeOid.NID, false));
  }

  @Property(seed = "2")
  void objectsComeBackAndEveryFirstPartIsCutShort(
      @ForAll("furtherObjects") List<DataObject> further, @ForAll UcodeOid oid) {
    Octets area = TYPE_C.encode(UCODE, oid, further);
    assertThat(besideTheUcode(area)).isEqualTo(further);
    for (int length = 2; length <= area.length(); length++) {
      assertThat(TYPE_C.isCutShort(area.slice(0, length), 0)).isEqualTo(length < area.length());
    }
  }

  @Property(seed = "3")
  void paddedDataSetsStartWithABlock(
      @ForAll("furtherObjects") List<DataObject> objects,
      @ForAll @IntRange(min = 1, max = 256) int block) {
    List<DataObject> further = objects.stream().filter(it -> it.relativeOid() < 15).toList();
    Octets area = TYPE_C.encode(UCODE, UcodeOid.UID, further, block);
    assertThat(besideTheUcode(area)).isEqualTo(further);
    assertThat(TYPE_C.list(area, 0).entries().stream().skip(1))
        .allMatch(entry -> entry.offset() % block == 0);
    assertThat((area.length() - 1) % block).isZero();
  }

  @Property(seed = "4", tries = 10_000)
  void aRewriteKeepsTheObjectsThatItDoesNotReplace(
      @ForAll("areasUnderAUcodesRoot") Octets before,
      @ForAll("furtherObjects") List<DataObject> further,
      @ForAll UcodeOid oid) {
    List<Integer> given = further.stream().map(DataObject::relativeOid).toList();
    Octets after = TYPE_C.rewrite(before, 0, UCODE, oid, further);

    assertThat(TYPE_C.decode(after)).isEqualTo(new Content.Ok(UCODE, oid, false));
    // Only what follows shows that offset 01 comes before OID 02 here, and a terminator does not.
    Assume.that(!after.toString().matches(".*EF01020141(00|80)00"));
    assertThat(besideTheUcode(after).stream().filter(it -> given.contains(it.relativeOid())))
        .hasSameElementsAs(further);
    assertThat(besideTheUcode(after).stream().filter(it -> !given.contains(it.relativeOid())))
        .containsExactlyElementsOf(
            besideTheUcode(before).stream()
                .filter(it -> !given.contains(it.relativeOid()))
                .toList());
  }

  @Property(seed = "8", tries = 5000)
  void shortCutForAPlainRecordChangesNoAnswer(
      @ForAll UcodeOid oid,
      @ForAll long high,
      @ForAll long low,
      @ForAll @IntRange(max = 31) int at,
      @ForAll byte changed,
      @ForAll @IntRange(min = 18, max = 32) int length) {
    byte[] bytes = Arrays.copyOf(TYPE_C.encode(new Ucode(high, low), oid).toByteArray(), 32);
    bytes[at] = changed;
    Octets area = Octets.copyOfRange(bytes, 0, length);
    Octets afterDsfid = area.slice(1, length);
    Dsfid dsfid = new Dsfid(area.get(0));

    assertThat(TYPE_C.decode(area)).isEqualTo(AreaDecoder.decode(Area.of(area, 1, dsfid)));
    assertThat(TagType.ISO_18000_3_MODE_1.decode(afterDsfid, area.get(0)))
        .isEqualTo(AreaDecoder.decode(Area.of(afterDsfid, 0, dsfid)));
  }
}
