package org.nifuda.commissioning;

import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Ucode;

/** What a job did about one tag. */
public sealed interface Outcome {
  /** Returns the tag, as it was last read. */
  Tag tag();

  /**
   * The tag's ucode was written and read back.
   *
   * @param resumed whether an earlier attempt had begun it
   */
  record Written(Tag tag, boolean resumed) implements Outcome {}

  /**
   * The tag had a ucode, and was not touched.
   *
   * @param duplicate whether the ledger has that ucode on another tag
   * @param retired whether the ledger has retired it
   */
  record Already(Tag tag, boolean duplicate, boolean retired) implements Outcome {}

  /** The tag was not touched: its memory holds other data, is too small, or did not answer. */
  record Skipped(Tag tag) implements Outcome {}

  /**
   * The tag was not finished.
   *
   * @param reserved the ucode that stays reserved for it, if any
   */
  record Failed(Tag tag, @Nullable Ucode reserved, String detail, Remedy remedy)
      implements Outcome {}

  /** What to do about a tag that failed. A release may add kinds. */
  enum Remedy {
    /** Put it down again, closer. If it keeps failing, retire its ucode. */
    PRESENT_AGAIN,
    /** Take every other tag away. */
    PRESENT_ALONE,
    /** Do not use it: it would fail again. Retire its ucode, if it has one. */
    SET_ASIDE,
    /** Give the job more ucodes or items. */
    MORE_UCODES
  }
}
