package org.nifuda.reader.internal.llrp.gen2;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.internal.llrp.spec.Match;

/** The Gen2 tags in front of one reader. */
public final class Gen2Field {
  private final Air air;
  private final ChipModels models;
  private int turn;

  /** Creates one for a link. */
  public Gen2Field(Air air) {
    this.air = air;
    this.models = new ChipModels(air);
  }

  Air air() {
    return air;
  }

  /** Returns all tags that pass {@code filter}, or those that an expert's ROSpec reports. */
  public List<Tag> inventory(@Nullable Match filter, @Nullable ROSpec expert, BooleanSupplier hurry)
      throws ReaderException {
    return scan(filter, expert, hurry).run(0, true);
  }

  /** Returns those of them that answer in {@code session}. */
  public List<Tag> sweep(
      int session, @Nullable Match filter, @Nullable ROSpec expert, BooleanSupplier hurry)
      throws ReaderException {
    return scan(filter, expert, hurry).run(session, false);
  }

  /** Gives {@code audience} the reads of those tags, until it says to stop. */
  public void watch(int session, @Nullable Match filter, @Nullable ROSpec expert, Audience audience)
      throws ReaderException {
    new Gen2Watch(air, models, session, Stream.ofNullable(filter).toList(), expert, audience).run();
  }

  private FieldScan scan(@Nullable Match filter, @Nullable ROSpec expert, BooleanSupplier hurry) {
    return new FieldScan(air, models, Stream.ofNullable(filter).toList(), expert, turn++, hurry);
  }

  /** Returns every tag, those that the user's filter hides included. */
  List<Tag> everyTag() throws ReaderException {
    return inventory(null, null, () -> false);
  }
}
