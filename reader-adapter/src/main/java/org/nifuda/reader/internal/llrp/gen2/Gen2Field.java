package org.nifuda.reader.internal.llrp.gen2;

import java.util.List;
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

  /** Returns the tags that pass {@code filter}, or those that an expert's ROSpec reports. */
  public List<Tag> scan(int session, @Nullable Match filter, @Nullable ROSpec expert)
      throws ReaderException {
    return new FieldScan(air, models, Stream.ofNullable(filter).toList(), expert, turn++)
        .run(session);
  }

  /** Counts the tags, those that the user's filter hides included. */
  int population() throws ReaderException {
    return scan(0, null, null).size();
  }
}
