package org.nifuda.reader.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;

/** How long and how many tags a watch remembers. */
class KnownTagsTest {
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
  private static final TagId ID = new TagId(null, null, null, true);

  private final KnownTags<KnownTag> tags = new KnownTags<>(0);

  @Test
  void aUcodeIsDueAfterEightSecondsAndStandsForFifteen() {
    tags.add("a", new KnownTag(0)).holds(new Ucode(0, 1), 0);
    for (int second = 1; second < 20; second++) {
      KnownTag tag = tags.heard("a", second * SECOND);
      assertThat(tag.isDue(second * SECOND)).isEqualTo(second >= 8);
      assertThat(tag.read(ID, 1, null, 1).ucode() == null).isEqualTo(second >= 15);
    }
  }

  @Test
  void slowRoundsAreNotAbsences() {
    KnownTag tag = tags.add("a", new KnownTag(0));
    for (long now = 0; now < 300 * SECOND; now += 3 * SECOND) {
      tags.heard("a", now);
      assertThat(tag.isCertain() || now < 100 * SECOND).isTrue();
      tag.holds(null, now);
    }
  }

  @Test
  void theFirstIsForgottenPastTheLimit() {
    for (int i = 0; i <= 20_000; i++) {
      tags.add(i, new KnownTag(0));
    }
    assertThat(tags.heard(0, 0)).isNull();
    assertThat(tags.heard(1, 0)).isNotNull();
  }
}
