package org.nifuda.reader.internal.llrp.gen2;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.llrp.spec.Inventory;
import org.nifuda.reader.internal.llrp.spec.Look;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.spec.Reading;
import org.nifuda.reader.internal.llrp.spec.Saturation;
import org.nifuda.tagformat.Octets;

/**
 * Finds the tags in the field and what they hold, in three stages, each for what the last left
 * open. A survey asks every tag for a 96-bit TID and a record's worth of user memory, which settles
 * most tags that hold a ucode. Then each chip model gets a look that fits its TID and its size.
 * What remains is read tag by tag.
 */
final class FieldScan {
  /** The looks that a tag gets before it is given up. */
  static final int LOOKS = 3;

  // A look at a crowd is ended by the host. This stops one that has outlived its link.
  private static final Duration LONGEST_DWELL = Duration.ofMinutes(2);
  // In session 0 tags keep answering, so a shorter silence is more likely the network's.
  private static final Duration SILENCE = Duration.ofSeconds(1);
  private static final Read HEAD = new Read(Bank.USER, 0, Found.HEAD_WORDS);
  // A read past the end fails whole, so the two words that name the model are asked for apart.
  static final List<Read> TID_IN_PARTS =
      List.of(new Read(Bank.TID, 0, 2), new Read(Bank.TID, 2, 4));
  private static final List<Read> SURVEY =
      Stream.concat(TID_IN_PARTS.stream(), Stream.of(HEAD)).toList();
  private static final List<Read> OPTIMISED_SURVEY = List.of(new Read(Bank.TID, 0, 6), HEAD);

  private final Air air;
  private final ChipModels models;
  private final List<Match> filters;
  private final @Nullable ROSpec expert;
  private final Census census;
  private final List<Integer> antennas;
  private final BooleanSupplier hurry;
  // Whether the field is too large for a short look.
  private boolean large;
  // Whether the latest look was too short for all, so that a tag missing from it may still be
  // there.
  private boolean crowded;

  /**
   * {@code turn} picks the antenna that goes first, so that a crowded one cannot starve the rest.
   */
  FieldScan(
      Air air,
      ChipModels models,
      List<Match> filters,
      @Nullable ROSpec expert,
      int turn,
      BooleanSupplier hurry) {
    this.air = air;
    this.models = models;
    this.filters = filters;
    this.expert = expert;
    census = new Census(models);
    antennas = new ArrayList<>(air.radio().antennas());
    Collections.rotate(antennas, -turn);
    this.hurry = hurry;
  }

  /**
   * Scans. FastID can pass over tags (a Monza QT in its public mode), so only a scan that need not
   * be {@code complete} uses it.
   */
  List<Tag> run(int session, boolean complete) throws ReaderException {
    large = survey(session, OPTIMISED_SURVEY, SURVEY);
    if (large && !hurry.getAsBoolean()) {
      surveyCrowd(session);
    }
    // Second tries are in session 0, whose flag does not outlast a look, so that every tag answers.
    for (int look = 0; look < LOOKS && !hurry.getAsBoolean(); look++) {
      if (census.doubted().stream().anyMatch(prefix -> models.get(prefix).isEmpty())) {
        survey(0, List.of(), SURVEY);
      }
      for (ChipModel model : modelsToAsk()) {
        if (!hurry.getAsBoolean()) {
          lookAt(model, !complete && look == 0 && !census.doubted().contains(model.prefix()));
        }
      }
      census.dropNoise();
    }
    for (Found tag : census.unsettled()) {
      if (hurry.getAsBoolean()) {
        tag.giveUp("the time ran out before its user memory was read");
      } else if (tag.inLatestLook || crowded) {
        readAlone(tag);
      }
    }
    return census.tags();
  }

  /**
   * A crowd is mostly of one kind, so it is asked for what settles most of the tags that were heard
   * first, in as few reads as that takes. Any tag that this does not fit is left to the next stage.
   */
  private void surveyCrowd(int session) throws ReaderException {
    List<ChipModel> kinds = census.models();
    int tidWords = kinds.stream().mapToInt(ChipModel::tidWords).min().orElse(0);
    if (tidWords == 0 || kinds.stream().anyMatch(kind -> kind.tidWords() != tidWords)) {
      survey(session, OPTIMISED_SURVEY, SURVEY);
      return;
    }
    int userWords = Found.HEAD_WORDS;
    // A size that was probed on one tag may not be another's, which only the next stage tests.
    boolean sure =
        kinds.stream()
            .allMatch(kind -> kind.isSizedByTable() || kind.userWords() == ChipTable.UNKNOWN);
    if (sure && 2 * census.unsettled().size() > census.size()) {
      userWords =
          kinds.stream()
              .mapToInt(ChipModel::userWords)
              .filter(words -> words >= Found.HEAD_WORDS)
              .min()
              .orElse(userWords);
    }
    List<Read> reads = new ArrayList<>(List.of(new Read(Bank.TID, 0, tidWords)));
    reads.addAll(Read.covering(Bank.USER, 0, userWords));
    survey(session, reads.size() == OPTIMISED_SURVEY.size() ? reads : List.of(), reads);
  }

  /**
   * Returns whether the reader was still busy with new tags when the time ran out.
   *
   * @param optimised what to ask for in place of {@code reads} by Impinj's extension, if anything
   */
  private boolean survey(int session, List<Read> optimised, List<Read> reads)
      throws ReaderException {
    Collections.rotate(antennas, -1);
    Look next = nextLook(filters, session);
    Map<Reading, Sighting> look = null;
    if (expert != null) {
      look = air.runner().lookWith(expert, withinLimit(reads));
    } else if (!optimised.isEmpty()) {
      look = air.runner().lookOptimised(next, optimised).orElse(null);
    }
    if (look == null) {
      look = air.runner().look(next, Match.ANY, withinLimit(reads));
    }
    for (Octets prefix :
        look.keySet().stream().map(it -> ChipModels.prefix(it.tid())).distinct().toList()) {
      models.learn(prefix);
    }
    census.add(look, Octets.EMPTY);
    return expert == null && wasCrowded(look);
  }

  private Look nextLook(List<Match> matches, int session) {
    Duration turn = air.shortDwell();
    return new Look(
        new Inventory(matches, session, List.copyOf(antennas), large ? LONGEST_DWELL : turn),
        large ? new Saturation(turn, session == 0 ? SILENCE : turn.multipliedBy(2), hurry) : null);
  }

  private static boolean wasCrowded(Map<Reading, Sighting> look) {
    return look.values().stream().mapToLong(Sighting::count).sum() < 2L * look.size();
  }

  private List<ChipModel> modelsToAsk() throws ReaderException {
    Set<Octets> probed = new HashSet<>();
    for (Found tag : census.unsettled()) {
      if (census.model(tag).userWords() == ChipTable.UNKNOWN
          && tag.inLatestLook
          && probed.add(tag.prefix)) {
        probeModel(tag);
      }
    }
    Set<Octets> prefixes = census.doubted();
    census.unsettled().forEach(tag -> prefixes.add(tag.prefix));
    return prefixes.stream().flatMap(prefix -> models.get(prefix).stream()).toList();
  }

  private void probeModel(Found tag) throws ReaderException {
    try {
      int words = target(tag).size(Bank.USER, Target.MAX_BANK_WORDS);
      if (words >= census.longestRead(tag.prefix) / 2) {
        models.update(census.model(tag).withUserWords(words));
      }
    } catch (TagException e) {
      // Another tag of the model may answer at the next look.
    }
  }

  private void lookAt(ChipModel model, boolean fastId) throws ReaderException {
    Match target = Match.tid(model.prefix());
    List<Match> both = air.narrowed(filters, target);
    Look next = nextLook(both, 0);
    List<Read> reads = new ArrayList<>(List.of(new Read(Bank.TID, 0, model.tidWords())));
    if (!model.hasFewerThan(Found.SHORTEST_RECORD_WORDS)) {
      reads.add(
          model.hasFewerThan(Found.HEAD_WORDS) ? new Read(Bank.USER, 0, model.userWords()) : HEAD);
      reads.addAll(Read.covering(Bank.USER, Found.HEAD_WORDS, model.userWords()));
      if (!model.isSizedByTable() && model.userWords() != ChipTable.UNKNOWN) {
        // One tag was probed for all of its model. If this word answers, another is larger.
        reads.add(new Read(Bank.USER, model.userWords(), 1));
      }
    }
    Map<Reading, Sighting> look = null;
    // FastID is slow on other makers' chips, and loses those with a short TID.
    if (fastId && reads.size() > 1 && both.contains(target) && ChipTable.isImpinj(model.prefix())) {
      look =
          air.runner()
              .lookFastId(next, target, withinLimit(reads.subList(1, reads.size())))
              .orElse(null);
    }
    if (look == null) {
      look = air.runner().look(next, target, withinLimit(reads));
    }
    // Only the survey has the user's own ROSpec, and so only the survey says which tags count.
    Set<Octets> surveyed = census.epcs();
    look.keySet().removeIf(reading -> !surveyed.contains(reading.epc()));
    census.add(look, model.prefix());
    crowded = wasCrowded(look);
  }

  private void readAlone(Found tag) throws ReaderException {
    ChipModel model = census.model(tag);
    Target target = target(tag);
    try {
      if (model.isSizedByTable() && readAsTheTableSays(tag, target, model)) {
        return;
      }
      int words = target.size(Bank.USER, Target.MAX_BANK_WORDS);
      boolean expected =
          !model.hasFewerThan(Found.HEAD_WORDS) && model.userWords() != ChipTable.UNKNOWN;
      if (words < tag.user.length() / 2 || (expected && words < Found.SHORTEST_RECORD_WORDS)) {
        tag.giveUp(
            "its chip has user memory, which did not answer; it may be locked, or the signal weak");
      } else {
        tag.settleWith(target.read(Bank.USER, 0, words), model);
      }
    } catch (TagException e) {
      tag.giveUp(String.valueOf(e.getMessage()));
    }
  }

  /** Returns false if the tag seems smaller, as one is that shares its memory with a long EPC. */
  private static boolean readAsTheTableSays(Found tag, Target target, ChipModel model)
      throws TagException, ReaderException {
    try {
      tag.settleWith(
          tag.user.concat(target.read(Bank.USER, tag.user.length() / 2, model.userWords())), model);
      return true;
    } catch (TagException e) {
      if (e.reason() == TagException.Reason.ABSENT) {
        throw e;
      }
      return false;
    }
  }

  private Target target(Found tag) {
    return Target.of(air, tag.id, Found.head(tag.user), tag.sighting.antennas(), 0);
  }

  /** A reader that takes fewer OpSpecs leaves more to the next stage. */
  private List<Read> withinLimit(List<Read> reads) {
    return reads.stream().limit(air.mostReads()).toList();
  }
}
