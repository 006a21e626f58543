package org.nifuda.commissioning;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nifuda.commissioning.Audit.Finding;
import org.nifuda.commissioning.Audit.Kind;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Ucode;

/** One audit of a ledger, as it is at one moment. */
final class Auditor {
  // Each query gives the ucodes at fault, or null.
  private static final List<Map.Entry<String, String>> RULES =
      List.of(
          Map.entry(
              "its status or its tag is not what its history says",
              """
              SELECT e.ucode FROM entry e LEFT JOIN history h
                ON h.id = (SELECT max(id) FROM history WHERE ucode = e.ucode AND action NOT IN ('failed', 'resumed'))
              WHERE e.status <> 'found'
                AND (h.id IS NULL OR h.action <> e.status OR coalesce(h.tid, h.uid, '') <> coalesce(e.tid, e.uid, ''))\
              """),
          Map.entry(
              "its item, its operator or its station is not what its history says",
              """
              SELECT e.ucode FROM entry e LEFT JOIN item i ON i.id = e.item JOIN history h
                ON h.id = (SELECT max(id) FROM history WHERE ucode = e.ucode AND action IN ('reserved', 'written'))
              WHERE e.status <> 'found' AND (coalesce(h.item, 0) <> coalesce(e.item, 0)
                OR coalesce(h.fields, '') <> coalesce(i.fields, '') OR h.who <> e.who OR h.station <> e.station)
              """),
          Map.entry(
              "its history has it issued, and it has no entry, so it could be issued again",
              """
              SELECT h.ucode FROM history h
              WHERE h.id = (SELECT max(id) FROM history WHERE ucode = h.ucode AND action <> 'failed') AND h.action <> 'released'
                AND NOT EXISTS (SELECT 1 FROM entry e WHERE e.ucode = h.ucode AND e.status <> 'found')\
              """),
          Map.entry(
              "its history has it written twice",
              "SELECT ucode FROM history WHERE action = 'written' GROUP BY ucode HAVING count(*) >"
                  + " 1"),
          Map.entry(
              "steps are missing from the history",
              "SELECT NULL WHERE (SELECT count(*) <> max(id) FROM history)"),
          Map.entry(
              "its tag is entered as holding another ucode too",
              "SELECT min(ucode) FROM entry WHERE status = 'written' AND serialised = 1 GROUP BY"
                  + " tag HAVING count(*) > 1"),
          Map.entry(
              "its item has another ucode too",
              "SELECT min(ucode) FROM entry WHERE item IS NOT NULL AND status <> 'retired' GROUP BY"
                  + " item HAVING count(*) > 1"),
          Map.entry(
              "its item is missing, or is not as far on as it is",
              """
              SELECT e.ucode FROM entry e LEFT JOIN item i ON i.id = e.item
              WHERE e.item IS NOT NULL AND (i.id IS NULL OR (e.status <> 'retired' AND i.state <> e.status))\
              """),
          Map.entry(
              "an item is entered as having a tag, and has none",
              """
              SELECT listed FROM item WHERE state IN ('reserved', 'written')
                AND NOT EXISTS (SELECT 1 FROM entry e WHERE e.item = item.id AND e.status <> 'retired')\
              """),
          Map.entry(
              "the registered range that starts here overlaps another",
              """
              SELECT b.first_ucode FROM ucode_range a JOIN ucode_range b
                ON a.first_ucode < b.first_ucode AND b.first_ucode <= a.last_ucode\
              """));

  private final Database database;
  private final List<Finding> findings = new ArrayList<>();

  Auditor(Database database) {
    this.database = database;
  }

  Audit run(List<Tag> field) throws LedgerException {
    return database.snapshot(
        () -> {
          database
              .damage()
              .forEach(line -> findings.add(new Finding(Kind.DAMAGED, null, null, line)));
          for (Map.Entry<String, String> rule : RULES) {
            findings.addAll(
                database.query(
                    "SELECT * FROM (" + rule.getValue() + ") AS faults LIMIT " + Cells.PAGE,
                    row ->
                        new Finding(
                            Kind.DAMAGED,
                            row.getString(1) == null ? null : Ucode.parse(row.getString(1)),
                            null,
                            rule.getKey())));
          }
          findings.addAll(
              database.query(
                  "SELECT * FROM entry WHERE status = 'reserved' ORDER BY ucode LIMIT "
                      + Cells.PAGE,
                  row ->
                      new Finding(
                          Kind.UNFINISHED,
                          Cells.ucode(row, "ucode"),
                          Cells.tag(row),
                          "present its tag to a job again, or retire it")));
          int agreeing = 0;
          Map<Ucode, Long> holders =
              field.stream()
                  .flatMap(tag -> tag.ucode().stream())
                  .collect(Collectors.groupingBy(ucode -> ucode, Collectors.counting()));
          for (Tag tag : field) {
            int before = findings.size();
            check(tag, holders);
            agreeing += findings.size() == before && tag.ucode().isPresent() ? 1 : 0;
          }
          return new Audit(
              database.number("SELECT count(*) FROM entry WHERE status <> 'found'"),
              agreeing,
              findings);
        });
  }

  private void check(Tag tag, Map<Ucode, Long> holders) throws SQLException, LedgerException {
    if (tag.memory() instanceof Memory.Unreadable unreadable) {
      findings.add(new Finding(Kind.UNREADABLE, null, tag.id(), unreadable.detail()));
      return;
    }
    Ucode held = tag.ucode().orElse(null);
    if (held != null) {
      LedgerEntry entry = new Entries(database).find(held).orElse(null);
      if (entry == null) {
        findings.add(
            new Finding(
                Kind.UNKNOWN,
                held,
                tag.id(),
                "the tag holds a ucode that this ledger did not issue"));
      } else if (!entry.tag().key().equals(tag.id().key())) {
        findings.add(
            new Finding(
                Kind.DUPLICATE, held, tag.id(), "the ledger has this ucode on " + entry.tag()));
      } else if (entry.status() == LedgerEntry.Status.RETIRED) {
        findings.add(
            new Finding(
                Kind.RETIRED,
                held,
                tag.id(),
                "the tag holds a retired ucode; take it off its item"));
      } else if (!tag.id().serialised() && holders.getOrDefault(held, 0L) > 1) {
        findings.add(
            new Finding(
                Kind.DUPLICATE, held, tag.id(), "another tag in the field holds this ucode"));
      }
    }
    for (Ucode written :
        database.query(
            "SELECT ucode FROM entry WHERE tag = ? AND status = 'written' AND serialised = 1",
            row -> Ucode.parse(row.getString(1)),
            tag.id().key())) {
      if (!written.equals(held)) {
        findings.add(
            new Finding(
                Kind.CHANGED,
                written,
                tag.id(),
                "the tag was given this ucode, and now holds " + (held == null ? "none" : held)));
      }
    }
  }
}
