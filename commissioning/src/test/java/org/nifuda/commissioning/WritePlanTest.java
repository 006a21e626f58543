package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** The first promise for any ucode, any earlier content and the block sizes of UHF and HF. */
class WritePlanTest {
  @Provide
  Arbitrary<String> starts() {
    return Arbitraries.of(
        "",
        "00".repeat(40),
        "FF".repeat(40),
        "060283388C9C2F6210",
        "016B6210",
        "016B61006210",
        "06026B020410");
  }

  @Property(seed = "12", tries = 3000)
  void passesThroughNoOtherUcode(
      @ForAll long high,
      @ForAll long low,
      @ForAll UcodeOid oid,
      @ForAll("starts") String start,
      @ForAll @Size(40) byte[] rest,
      @ForAll boolean formatted,
      @ForAll @IntRange(min = 1, max = 3) int shift) {
    int block = 1 << shift;
    TagType type = block == 2 ? TagType.ISO_18000_6_TYPE_C : TagType.ISO_18000_3_MODE_1;
    byte[] memory =
        Octets.parse((block == 2 && formatted ? "02" : "") + start)
            .concat(Octets.of(rest))
            .slice(0, 40)
            .toByteArray();
    int dsfid = formatted ? 2 : 0;
    Memory.Image before = new Memory.Image(type, Octets.of(memory), dsfid, block);
    Content meant = new Content.Ok(new Ucode(high, low), oid, false);
    WritePlan plan = new WritePlan(type.encode(new Ucode(high, low), oid), block);

    Memory.Image now = before;
    for (int writes = 0; plan.next(now).isPresent(); writes++) {
      assertThat(writes).isLessThan(20);
      // Only the step's first block is stored, as if the tag left each time.
      WritePlan.Step step = plan.next(now).get();
      if (step.bank() == Bank.DSFID) {
        dsfid = step.data().get(0);
      } else {
        System.arraycopy(step.data().toByteArray(), 0, memory, step.offset(), block);
      }
      now = new Memory.Image(type, Octets.of(memory), dsfid, block);
      assertThat(plan.couldExplain(before.head(), now.head()) || before.head().equals(now.head()))
          .isTrue();
      if (now.content() instanceof Content.Ok) {
        assertThat(now.content()).isIn(before.content(), meant);
      }
    }
    assertThat(now.content()).isEqualTo(meant);
  }
}
