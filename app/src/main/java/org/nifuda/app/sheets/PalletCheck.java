package org.nifuda.app.sheets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.ListException;
import org.nifuda.commissioning.ListRow;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/** Holds the tags that were seen against a list of what should be there. It is thread-safe. */
public final class PalletCheck {
  /** The most items in a list, which is held in memory. */
  public static final int MAX_ITEMS = 100_000;

  private final Map<Ucode, ListRow> expected;
  private final Map<String, Tag> seen = new LinkedHashMap<>();

  /** How a line stands against the list. */
  public enum Status {
    FOUND,
    MISSING,
    /** A tag that the list does not account for. Its ucode is null if it has none. */
    UNEXPECTED
  }

  /**
   * An item of the list, a tag, or both.
   *
   * @param detail that the ucode is on several tags, or what a tag with no ucode is
   */
  public record Line(
      Status status,
      @Nullable Ucode ucode,
      @Nullable Item item,
      @Nullable Tag tag,
      @Nullable String detail) {}

  /**
   * The lines in numbers.
   *
   * @param unexpected tags with a ucode that is not listed, or that another tag has too
   * @param withoutUcode tags with none, which are not counted as unexpected
   */
  public record Counts(int expected, int found, int missing, int unexpected, int withoutUcode) {}

  private PalletCheck(Map<Ucode, ListRow> expected) {
    this.expected = expected;
  }

  /**
   * Reads the list.
   *
   * @throws ListException if it is empty or too long, or a row lacks a ucode or repeats one
   */
  public static PalletCheck of(ItemList list) throws IOException {
    Map<Ucode, ListRow> expected = new LinkedHashMap<>();
    Problems problems = new Problems();
    list.forEach(
        row -> {
          Ucode ucode = row.ucode();
          if ("retired".equals(row.item().fields().get("status"))) {
            // A ledger's export has these too, and their tags must not be on a pallet.
            return;
          } else if (ucode == null) {
            problems.add(
                row.number(), "there is no ucode to look for; enter it, or delete the row");
            return;
          }
          ListRow earlier = expected.putIfAbsent(ucode, row);
          if (earlier != null) {
            problems.add(
                row.number(),
                ucode + " is in row " + earlier.number() + " too; list each ucode once");
          } else if (expected.size() > MAX_ITEMS) {
            throw Problems.refuse("a pallet's list has at most " + MAX_ITEMS + " items; split it");
          }
        });
    if (expected.isEmpty()) {
      throw Problems.refuse(
          "the list has no ucodes to look for; add them, or name their column with --ucode-column");
    }
    problems.throwIfAny();
    return new PalletCheck(expected);
  }

  /** Adds to the tags seen so far. A later failure to read a tag does not undo a success. */
  public synchronized void see(Collection<Tag> tags) {
    // A tag with no serial number changes its key once it is read, and must not count twice.
    Set<Octets> heard = tags.stream().map(tag -> tag.id().epc()).collect(Collectors.toSet());
    seen.values()
        .removeIf(
            tag -> !tag.id().serialised() && rank(tag) == 0 && heard.contains(tag.id().epc()));
    for (Tag tag : tags) {
      seen.merge(
          tag.key(), tag, (earlier, later) -> rank(later) >= rank(earlier) ? later : earlier);
    }
  }

  /** Forgets the tags seen so far, and sees these: for a caller that keeps its own account. */
  public synchronized void seeOnly(Collection<Tag> tags) {
    seen.clear();
    see(tags);
  }

  /** Returns the items in the list's order, then unexpected ucodes, then tags with no ucode. */
  public synchronized List<Line> lines() {
    Map<Ucode, List<Tag>> bearers = new TreeMap<>();
    List<Line> withoutUcode = new ArrayList<>();
    for (Tag tag : seen.values()) {
      tag.ucode()
          .ifPresentOrElse(
              ucode -> bearers.computeIfAbsent(ucode, unused -> new ArrayList<>()).add(tag),
              () -> withoutUcode.add(new Line(Status.UNEXPECTED, null, null, tag, whatIs(tag))));
    }
    List<Line> lines = new ArrayList<>();
    expected.forEach(
        (ucode, row) -> {
          List<Tag> tags = bearers.get(ucode);
          lines.add(
              tags == null
                  ? new Line(Status.MISSING, ucode, row.item(), null, null)
                  : new Line(Status.FOUND, ucode, row.item(), tags.get(0), shared(tags)));
        });
    bearers.forEach(
        (ucode, tags) -> {
          ListRow row = expected.get(ucode);
          for (Tag tag : tags.subList(row == null ? 0 : 1, tags.size())) {
            lines.add(
                new Line(
                    Status.UNEXPECTED, ucode, row == null ? null : row.item(), tag, shared(tags)));
          }
        });
    lines.addAll(withoutUcode);
    return Collections.unmodifiableList(lines);
  }

  /** Returns the numbers, in a time that grows with the tags and not with the list. */
  public synchronized Counts counts() {
    List<Ucode> ucodes = seen.values().stream().flatMap(tag -> tag.ucode().stream()).toList();
    int found = (int) ucodes.stream().filter(expected::containsKey).distinct().count();
    return new Counts(
        expected.size(),
        found,
        expected.size() - found,
        ucodes.size() - found,
        seen.size() - ucodes.size());
  }

  /** Returns whether nothing is missing and no ucode is unexpected. */
  public boolean isComplete() {
    Counts counts = counts();
    return counts.missing() == 0 && counts.unexpected() == 0;
  }

  private static @Nullable String shared(List<Tag> tags) {
    return tags.size() > 1 ? "this ucode is on " + tags.size() + " tags" : null;
  }

  private static String whatIs(Tag tag) {
    Row row = Rows.of(tag, "");
    return row.text("status") + (row.text("detail").isEmpty() ? "" : ": " + row.text("detail"));
  }

  private static int rank(Tag tag) {
    return tag.memory() instanceof Memory.Image || tag.memory() instanceof Memory.Advertised
        ? 2
        : tag.memory() instanceof Memory.TooSmall ? 1 : 0;
  }
}
