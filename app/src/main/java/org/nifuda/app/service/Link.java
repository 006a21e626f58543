package org.nifuda.app.service;

import org.jspecify.annotations.Nullable;

/**
 * Whether a reader or the ledger can be used.
 *
 * @param detail why not, where that is known
 */
public record Link(boolean connected, @Nullable String detail) {
  static final Link UP = new Link(true, null);
  static final Link UNTRIED = new Link(false, null);

  static Link down(@Nullable String detail) {
    return new Link(false, detail);
  }
}
