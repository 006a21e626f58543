package org.nifuda.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.Outcome;
import org.nifuda.commissioning.Progress;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

class DisplayTest {
  private final Outcome first = new Outcome.Written(tag(1), false);
  private final Outcome second = new Outcome.Written(tag(2), false);
  private final Outcome torn =
      new Outcome.Failed(tag(3), new Ucode(0, 3), "it left", Outcome.Remedy.PRESENT_AGAIN);
  private final Outcome foreign = new Outcome.Skipped(tag(4));
  private Instant now = Instant.EPOCH;
  private boolean ledgerAway;
  private final Display display =
      new Display(
          () -> now,
          ucode -> {
            if (ledgerAway) {
              throw new LedgerException(LedgerException.Reason.LINK_LOST, "away", null);
            }
            return Optional.empty();
          });

  private static Tag tag(int number) {
    TagId id = new TagId(null, null, Octets.of((byte) number), true);
    TagType type = TagType.ISO_18000_3_MODE_1;
    Memory memory = new Memory.Image(type, type.encode(new Ucode(0, number), UcodeOid.UID), 2, 4);
    return new Tag(id, null, memory, new Sighting(List.of(), null, 1, Instant.EPOCH));
  }

  /** Returns what is shown after a look at these tags. */
  private String look(Outcome... field) throws LedgerException {
    display.looked(new Progress.Looked(field.length, List.of(field), 0));
    TagReport tag = display.view().tag();
    return tag == null
        ? display.view().phase().toString()
        : tag.outcome().getClass().getSimpleName() + " " + tag.outcome().tag().id().uid();
  }

  private void pass(Duration time) {
    now = now.plus(time);
  }

  @Test
  void aTagThatIsWavedPastShowsLongEnoughToRead() throws LedgerException {
    display.written(first);
    assertThat(look(first)).isEqualTo("Written 01");
    assertThat(look()).isEqualTo("Written 01");
    pass(Display.LEAST_SHOWN);
    assertThat(look()).isEqualTo("WAITING");
  }

  @Test
  void aMissedReadIsNeitherADepartureNorANewTag() throws LedgerException {
    display.written(first);
    look(first);
    pass(Duration.ofMinutes(1));
    look(first);
    assertThat(List.of(look(), look(first))).containsOnly("Written 01");
    assertThat(display.view().recent()).hasSize(1);
  }

  @Test
  void onlyTheTagThatWasWrittenLastIsDone() throws LedgerException {
    display.written(first);
    look(first);
    display.written(second);
    assertThat(look(second, first)).isEqualTo("Written 02");
    pass(Display.LEAST_SHOWN);
    assertThat(look(first)).isEqualTo("Already 01");
    assertThat(look(second)).isEqualTo("Already 02");
  }

  @Test
  void theNextTagEndsAGreenAtOnce() throws LedgerException {
    display.written(first);
    look(first);
    assertThat(look(foreign)).isEqualTo("Skipped 04");
  }

  @Test
  void aFailureStaysUntilTheNextTagEvenBesideOneThatIsDone() throws LedgerException {
    display.written(first);
    look(first);
    look(first, torn);
    pass(Duration.ofHours(1));
    assertThat(look(first)).isEqualTo("Failed 03");
    assertThat(look(foreign)).isEqualTo("Skipped 04");
    assertThat(display.view().rejected()).isEqualTo(2);
  }

  @Test
  void aWriteIsNotMissedWhenItsItemCannotBeLookedUpAtOnce() throws LedgerException {
    display.written(first);
    ledgerAway = true;
    assertThatThrownBy(() -> look(first)).isInstanceOf(LedgerException.class);
    ledgerAway = false;
    assertThat(look()).isEqualTo("Written 01");
  }

  @Test
  void aTagThatIsRetiredIsNoLongerGreen() throws LedgerException {
    display.written(first);
    look(first);
    display.retired(new Ucode(0, 1));
    assertThat(look(first)).isEqualTo("Already 01");
  }

  @Test
  void aTagIsUnreadableOnlyIfItStaysSo() throws LedgerException {
    Tag tag = tag(5);
    Outcome mute =
        new Outcome.Skipped(new Tag(tag.id(), null, new Memory.Unreadable("mute"), tag.sighting()));
    assertThat(List.of(look(mute), look(), look(mute))).containsOnly("WAITING");
    assertThat(look(mute)).isEqualTo("Skipped 05");
  }

  @Test
  void theRateIsOfTheLastMinute() {
    for (int i = 0; i < 100; i++) {
      display.written(first);
      pass(Duration.ofSeconds(3));
    }
    assertThat(display.view().perMinute()).isEqualTo(20);
  }
}
