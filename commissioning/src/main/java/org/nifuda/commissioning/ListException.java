package org.nifuda.commissioning;

import java.io.Serializable;
import java.util.List;

/** A list was refused, and nothing of it was kept. */
public final class ListException extends IllegalArgumentException {
  /** The most problems that one exception names. */
  public static final int MOST = 20;

  private static final long serialVersionUID = 1;

  private final Problem[] problems;
  private final long total;

  /**
   * One fault, with its cure.
   *
   * @param row the row as a spreadsheet numbers it; 0 for the list as a whole
   */
  public record Problem(int row, String detail) implements Serializable {
    @Override
    public String toString() {
      return row == 0 ? detail : "row " + row + ": " + detail;
    }
  }

  /** Names the first of {@code total} problems. There must be at least one. */
  public ListException(List<Problem> first, long total) {
    super(first.get(0) + (total > 1 ? " (and " + (total - 1) + " more)" : ""));
    problems = first.stream().limit(MOST).toArray(Problem[]::new);
    this.total = total;
  }

  /** Returns the first problems, at most {@link #MOST}. */
  public List<Problem> problems() {
    return List.of(problems);
  }

  /** Returns the number of problems, named or not. */
  public long total() {
    return total;
  }
}
