package org.nifuda.reader.internal.llrp.spec;

import java.util.List;

/**
 * One way for a watch to listen, which lasts until it needs another.
 *
 * @param filters all must match
 * @param antenna for a stint that is after one tag, where to try first; 0 for one that is for all
 * @param accesses the first that matches a tag is carried out
 */
public record Stint(List<Match> filters, int session, int antenna, List<Access> accesses) {
  boolean isForAll() {
    return antenna == 0;
  }
}
