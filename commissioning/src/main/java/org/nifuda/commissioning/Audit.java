package org.nifuda.commissioning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;

/**
 * What an audit found.
 *
 * @param entries the number that were checked
 * @param tags the number in the field that agree with the ledger
 * @param findings at most 1,000 of each kind about the ledger itself, and all about the field
 */
public record Audit(long entries, int tags, List<Finding> findings) {
  /** Copies the list. */
  public Audit {
    findings = List.copyOf(findings);
  }

  /** One thing that needs a person. */
  public record Finding(Kind kind, @Nullable Ucode ucode, @Nullable TagId tag, String detail) {}

  /** What is wrong. A release may add kinds. */
  public enum Kind {
    /** The ledger contradicts itself, so something other than Nifuda has changed it. */
    DAMAGED,
    /** A ucode is reserved, and its tag was not finished. */
    UNFINISHED,
    /** A tag holds a ucode that was not issued here. */
    UNKNOWN,
    /** A tag holds a ucode that the ledger has on another tag. */
    DUPLICATE,
    /** A tag holds a retired ucode. */
    RETIRED,
    /** A tag no longer holds the ucode that was written to it. */
    CHANGED,
    /** A tag's memory did not answer. */
    UNREADABLE
  }
}
