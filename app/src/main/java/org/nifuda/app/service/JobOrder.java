package org.nifuda.app.service;

import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.UcodeRange;

/** A job as it is asked for: a list that the ledger has, or a range. */
public record JobOrder(@Nullable String list, @Nullable UcodeRange range, String operator) {
  /** Refuses both, and neither. */
  public JobOrder {
    if ((list == null) == (range == null)) {
      throw new IllegalArgumentException("give either list or range; Nifuda never invents a ucode");
    }
  }
}
