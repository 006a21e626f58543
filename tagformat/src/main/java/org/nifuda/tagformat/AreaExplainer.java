package org.nifuda.tagformat;

import java.util.ArrayList;
import java.util.List;
import org.nifuda.tagformat.Listing.Format;

/** Labels an area from its first octet to its last. Each label starts where the last one ended. */
final class AreaExplainer {
  private final Area area;
  private final List<Label> labels = new ArrayList<>();
  private int at;

  private AreaExplainer(Area area) {
    this.area = area;
  }

  static List<Label> explain(Area area) {
    return new AreaExplainer(area).explain();
  }

  private List<Label> explain() {
    Content content = AreaDecoder.decode(area);
    boolean blank = area.format() == Format.BLANK;
    if (!blank || area.dsfid().octet() == TagType.DSFID) {
      label(area.start(), "DSFID: " + area.dsfid().fields());
    }
    switch (area.format()) {
      case BLANK -> rest("blank");
      case UCODE_TLV -> tlv(content);
      case PACKED_OBJECTS, ATA_SPEC_2000, ISO_28560_3, UNKNOWN ->
          rest("not read: " + ((Content.Foreign) content).detail());
      default -> dataSets();
    }
    if (content instanceof Content.Malformed malformed) {
      blame(malformed.offset(), malformed.reason());
    }
    return List.copyOf(labels);
  }

  private void tlv(Content content) {
    label(at + 1, "TLV tag: OBJECT IDENTIFIER");
    int length = area.octets().get(at);
    label(at + 1, "length of the OID: " + length);
    label(at + length, "the ucode's OID, in its " + area.ucodeOid() + " form");
    label(at + 1, "TLV tag of the value");
    label(at + 1, "length of the value");
    label(at + Ucode.OCTETS, content instanceof Content.Ok ? "ucode" : "value");
    rest("unused");
  }

  private void dataSets() {
    if (area.root() != null) {
      label(at + 1, "length of the root OID: " + area.octets().get(at));
      label(area.rootEnd(), "root OID " + area.root());
    }
    Walk walk = area.walk();
    for (DataSet set : walk.sets()) {
      label(set.start(), "null precursor");
      dataSet(set);
    }
    label(walk.end(), "null precursor");
    if (walk.fault() != null) {
      if (area.format() != Format.OTHER_ROOT_OID || area.root() != null) {
        precursor(Precursor.of(area.octets().get(at)));
      }
      label(walk.fault().offset(), "not read");
      rest("not read");
      blame(walk.fault().offset(), walk.fault().reason());
    } else if (area.format() == Format.ISO_15434 && !walk.sets().isEmpty()) {
      rest("fill, or unused");
    } else {
      label(at + 1, "terminator");
      rest("unused");
    }
  }

  private void dataSet(DataSet set) {
    precursor(set.precursor());
    String offset = "offset: the number of pad octets, " + set.pads();
    if (set.order() == DataSet.Order.OFFSET_FIRST) {
      label(at + 1, offset);
    }
    if (set.precursor().hasOidOctet()) {
      label(at + 1, "relative OID " + set.relativeOid() + ", less 15");
    }
    label(set.lengthAt(), offset);
    label(set.objectAt(), "length: " + set.object().octets().length());
    Listing.Entry entry = AreaLister.entry(area, set);
    boolean ucode = area.format() == Format.UCODE && set.isUcode();
    label(set.objectEnd(), ucode ? "ucode" : "object " + entry.summary());
    String fault = AreaLister.fault(set, entry);
    if (fault != null) {
      blame(set.order() == DataSet.Order.EITHER ? set.start() + 1 : set.objectAt(), fault);
    }
    label(set.end(), set.end() > area.octets().length() ? "padding, cut short" : "padding");
  }

  private void precursor(Precursor precursor) {
    label(
        at + 1,
        "precursor: "
            + precursor.compaction()
            + (precursor.hasOidOctet()
                ? ", relative OID of 15 or more"
                : ", relative OID " + precursor.oidBits())
            + (precursor.hasOffset() ? ", with an offset" : ""));
  }

  /** Labels the octets up to {@code end}, if there are any. */
  private void label(int end, String meaning) {
    if (at < Math.min(end, area.octets().length())) {
      Label label = new Label(at, area.upTo(at, end), meaning);
      labels.add(label);
      at += label.octets().length();
    }
  }

  private void rest(String meaning) {
    label(area.octets().length(), meaning);
  }

  /** Adds a fault to the label of an octet, or to the last if the area ends before that octet. */
  private void blame(int octet, String reason) {
    int index = labels.size() - 1;
    while (labels.get(index).offset() > octet) {
      index--;
    }
    Label label = labels.get(index);
    String note = "; fault: " + reason;
    if (!label.meaning().endsWith(note)) {
      labels.set(index, new Label(label.offset(), label.octets(), label.meaning() + note));
    }
  }
}
