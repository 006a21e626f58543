package org.nifuda.app.console;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerEvent;
import org.nifuda.commissioning.Outcome;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;

/** Turns the library's values into rows. This is where the words of {@code status} are fixed. */
public final class Rows {
  /** The columns of a tag in CSV. */
  public static final String TAG_COLUMNS =
      "status ucode oid epc tid uid reader antenna rssi time detail antennas count chip objects";

  private Rows() {}

  /**
   * Returns the row for what a data area holds, with its objects.
   *
   * @param start the position to show for the area's first octet
   */
  public static Row of(TagType type, Octets area, int dsfid, int start) {
    Content content = type.decode(area, dsfid);
    if (content instanceof Content.Malformed fault) {
      content = new Content.Malformed(start + fault.offset(), fault.reason());
    }
    return ObjectRows.add(of(content), content, type.list(area, dsfid), start);
  }

  /** Returns the row for what some memory holds, without its objects. */
  public static Row of(Content content) {
    if (content instanceof Content.Ok ok) {
      return status("ok")
          .with("ucode", ok.ucode())
          .with("oid", ok.oid())
          .with("detail", ok.tlv() ? "in the TLV form, which is not meant for tags" : null);
    } else if (content instanceof Content.Foreign foreign) {
      return status("foreign").with("detail", foreign.detail());
    } else if (content instanceof Content.Malformed malformed) {
      return status("malformed").with("detail", malformed.detail());
    }
    return status("blank");
  }

  /** Returns the row for a tag that was read. */
  public static Row of(Tag tag, String reader) {
    Sighting sighting = tag.sighting();
    boolean placed = !sighting.antennas().isEmpty();
    return identify(of(tag.memory()), tag.id())
        .with("reader", reader)
        .with("antenna", placed ? sighting.antennas().get(0) : null)
        .with("rssi", sighting.rssi())
        .with("time", sighting.time())
        .with("antennas", placed ? sighting.antennas().stream().sorted().toList() : null)
        .with("count", sighting.count())
        .with("chip", tag.chip());
  }

  /** Returns the row for a tag that a job dealt with. */
  public static Row of(Outcome outcome, String reader) {
    Row row = of(outcome.tag(), reader);
    if (outcome instanceof Outcome.Written written) {
      row.with("status", "written")
          .with("detail", written.resumed() ? "finished from an earlier attempt" : null);
    } else if (outcome instanceof Outcome.Already already) {
      row.with("status", "already");
      if (already.duplicate()) {
        row.with("detail", "the ledger has this ucode on another tag");
      } else if (already.retired()) {
        row.with("detail", "this ucode is retired; do not use the tag");
      }
    } else if (outcome instanceof Outcome.Failed failed) {
      Ucode reserved = failed.reserved();
      row.with("status", "failed")
          .with("ucode", reserved)
          .with("oid", null)
          .with(
              "detail",
              failed.detail()
                  + (reserved == null
                      ? "; no ucode is reserved for it"
                      : "; its ucode stays reserved"));
    }
    return row;
  }

  /** Returns the row for an entry of the ledger. */
  public static Row of(LedgerEntry entry) {
    Row row = status(word(entry.status())).with("ucode", entry.ucode()).with("oid", entry.oid());
    identify(row, entry.tag())
        .with("reader", entry.reader())
        .with("time", entry.time())
        .with("chip", entry.chip())
        .with("station", entry.station())
        .with("operator", entry.operator())
        .with("detail", entry.detail())
        .with("list", entry.list());
    return ItemRows.add(row, entry.item());
  }

  /** Returns the row for a step of the ledger's history. */
  public static Row of(LedgerEvent event) {
    Row row = status(word(event.action())).with("ucode", event.ucode());
    return identify(row, event.tag())
        .with("chip", event.chip())
        .with("reader", event.reader())
        .with("station", event.station())
        .with("operator", event.operator())
        .with("time", event.time())
        .with("detail", event.detail());
  }

  private static Row of(Memory memory) {
    if (memory instanceof Memory.TooSmall small) {
      return status("too-small").with("detail", small.detail());
    } else if (memory instanceof Memory.Unreadable unreadable) {
      return status("unreadable").with("detail", unreadable.detail());
    } else if (memory instanceof Memory.Advertised marker) {
      Duration interval = marker.broadcast().interval();
      Boolean low = marker.broadcast().lowBattery();
      return status("ok")
          .with("ucode", marker.ucode())
          .with("detail", Objects.equals(low, true) ? "its battery is low" : null)
          .with("intervalMs", interval == null ? null : (int) interval.toMillis())
          .with("lowBattery", low);
    }
    Memory.Image image = (Memory.Image) memory;
    return of(image.type(), image.octets(), image.dsfid(), 0);
  }

  /** Returns a constant as users see and type it: in lower case, with hyphens. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a row with nothing but a status. */
  public static Row status(String status) {
    return new Row().with("status", status);
  }

  /** Adds a tag's identifiers to a row. */
  public static Row identify(Row row, TagId id) {
    return row.with("epc", id.epc())
        .with("tid", id.tid())
        .with("uid", id.uid())
        .with("address", id.address());
  }
}
