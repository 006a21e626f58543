package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nifuda.tagformat.TagType.ISO_18000_3_MODE_1;
import static org.nifuda.tagformat.TagType.ISO_18000_4_MODE_2;
import static org.nifuda.tagformat.TagType.ISO_18000_6_TYPE_C;
import static org.nifuda.tagformat.Templates.UCODE;
import static org.nifuda.tagformat.Templates.hex;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected octets are those of UID-00045, section 1.3 and Annex A. U stands for the ucode. */
class TagTypeTest {
  private static Content typeC(String template) {
    return ISO_18000_6_TYPE_C.decode(hex(template));
  }

  @ParameterizedTest
  @CsvSource({
    "18000-2, '', 0, 26",
    "15693, '', 0, 26",
    "18000-3M1, '', 0, 26",
    "18000-3m2, '', 0, 26",
    "18000-4m1, '', 18, 26",
    "18000-6a, '', 0, 26",
    "18000-6b, '', 18, 26",
    "18000-6c, 02, 0, 27"
  })
  void followsAnnexA(String name, String dsfid, int start, int needs) {
    TagType type = TagType.parse(name);
    Octets uid = hex(dsfid + "06 02 83 38 8C 9C 2F 62 10 U 00");
    Octets nid = hex(dsfid + "01 6B 62 10 U 00");

    assertThat(type.encode(UCODE, UcodeOid.UID)).isEqualTo(uid);
    assertThat(type.encode(UCODE, UcodeOid.NID)).isEqualTo(nid);
    assertThat(type.decode(uid)).isEqualTo(new Content.Ok(UCODE, UcodeOid.UID, false));
    assertThat(type.decode(nid)).isEqualTo(new Content.Ok(UCODE, UcodeOid.NID, false));
    assertThat(type.areaStart()).isEqualTo(start);
    assertThat(type.octetsNeeded()).isEqualTo(needs);
  }

  @Test
  void refusesTheTypeThatHasNoDsfid() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ISO_18000_4_MODE_2.encode(UCODE, UcodeOid.UID))
        .withMessageContaining("no DSFID");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ISO_18000_4_MODE_2.decode(Octets.zeros(26)))
        .withMessageContaining("no DSFID");
  }

  @ParameterizedTest
  @CsvSource({"UID, 06 07 02 83 38 8C 9C 2F 02 04 10 U", "NID, 06 02 6B 02 04 10 U"})
  void readsAndProducesTheTlvForm(UcodeOid oid, String tlv) {
    assertThat(oid.tlv(UCODE)).isEqualTo(hex(tlv));
    assertThat(new Content[] {typeC(tlv), typeC("02" + tlv), ISO_18000_3_MODE_1.decode(hex(tlv))})
        .containsOnly(new Content.Ok(UCODE, oid, true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "62 10 U", // no terminator
        "62 10 U 00 62 10 V FF", // junk past the terminator
        "62 10 U 61 7F 00", // a fault after the ucode
        "61 03 00 62 10  62 10 U 00", // another object first, which looks like an end and a start
        "80 80 62 10 U 00", // null precursors
        "E2 02 10 U 00 00 00", // an offset on the ucode
        "91 02 01 07 00 00  62 10 U 00", // padding of 00 before it
        "7F 02 01 41  62 10 U 00", // an OID octet
        "FF 02 01 01 41 00  62 10 U 00", // OID octet, then offset
        "FF 01 05 01 41 00  62 10 U 00", // offset, then OID octet
        "03 00  62 10 U  62 10 U 00" // an empty object, and the same ucode twice
      })
  void walksTheDataSets(String sets) {
    assertThat(typeC("02 01 6B" + sets)).isEqualTo(new Content.Ok(UCODE, UcodeOid.NID, false));
  }

  @Test
  void stepsOverALongObject() {
    assertThat(typeC("02 01 6B 61 81 00" + "62".repeat(128) + "62 10 U 00"))
        .isEqualTo(new Content.Ok(UCODE, UcodeOid.NID, false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0000 0000", "FFFF FFFF", "0200 0000"})
  void knowsEmptyMemory(String area) {
    assertThat(typeC(area)).isEqualTo(new Content.Blank());
  }

  @ParameterizedTest
  @CsvSource({
    "02 01 6B 61 10 U 00, relative OID 1",
    "02 01 6B 61 12 62 10 U 00, relative OID 1",
    "02 01 6B 6F 02 10 U 00, relative OID 17",
    "02 03 28 FC 59 62 10 U 00, root OID 1.0.15961",
    "02 81 6B 62 10 U 00, no root OID",
    "00 00 02 83 38 8C 9C 2F 62 10 U 00, no declared format",
    "06 02 83 38 8C 9C 2F 62 10 U 00, without the DSFID 02",
    "03 01 6B 62 10 U 00, DSFID 03",
    "06 00 00 00, DSFID 06",
    "00 00 00 00 00 01, no declared format"
  })
  void leavesOtherDataForeign(String area, String detail) {
    assertThat(typeC(area))
        .isInstanceOfSatisfying(
            Content.Foreign.class, foreign -> assertThat(foreign.detail()).contains(detail));
  }

  @Test
  void needsTheDsfidFieldToBe02() {
    assertThat(ISO_18000_3_MODE_1.decode(hex("01 6B 62 10 U 00"), 0x00))
        .isInstanceOf(Content.Foreign.class);
  }

  @ParameterizedTest
  @CsvSource({
    "02 01 6B 62 0F U 00, 4",
    "02 01 6B 62 10 0123, 4",
    "02 01 6B 62, 4",
    "02 01 6B 12 10 U 00, 3",
    "02 01 6B 00 00, 3",
    "02 06 02 83, 4",
    "02 01 6B 62 FF FF FF FF FF FF FF FF FF FF 7F, 4",
    "02 01 6B 62 10 U 62 10 V 00, 21",
    "02 01 6B 6F 71 00 62 10 U 00, 4",
    "06 02 6B 02 04 10 0123, 8",
    "06 02 6B 02 05 10 U, 4"
  })
  void namesTheOctetAtFault(String area, int octet) {
    assertThat(typeC(area))
        .isInstanceOfSatisfying(
            Content.Malformed.class, fault -> assertThat(fault.offset()).isEqualTo(octet));
  }

  @Property(seed = "4")
  void findsAnyUcodeWhateverFollowsTheTerminator(
      @ForAll long high, @ForAll long low, @ForAll UcodeOid oid, @ForAll byte[] junk) {
    Ucode ucode = new Ucode(high, low);
    Octets area = ISO_18000_6_TYPE_C.encode(ucode, oid).concat(Octets.of(junk));
    assertThat(ISO_18000_6_TYPE_C.decode(area)).isEqualTo(new Content.Ok(ucode, oid, false));
  }

  @Property(seed = "5", tries = 5000)
  void findsNoUcodeInTooFewOctets(@ForAll @Size(max = 17) byte[] sets) {
    for (String head : new String[] {"", "02", "02016B", "02016BFF"}) {
      assertThat(ISO_18000_6_TYPE_C.decode(hex(head).concat(Octets.of(sets))))
          .isNotInstanceOf(Content.Ok.class);
    }
  }
}
