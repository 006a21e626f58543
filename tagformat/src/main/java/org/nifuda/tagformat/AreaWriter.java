package org.nifuda.tagformat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays out a data area: the DSFID where it belongs there, the root OID, data sets, terminator. */
final class AreaWriter {
  private static final int MOST_OCTETS = 65_536;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Ucode ucode;
  private final UcodeOid oid;
  private final Map<Integer, DataObject> further = new LinkedHashMap<>();

  AreaWriter(TagType type, Ucode ucode, UcodeOid oid, List<DataObject> objects) {
    this.ucode = ucode;
    this.oid = oid;
    for (DataObject object : objects) {
      if (object.relativeOid() == UcodeOid.RELATIVE_OID) {
        throw new IllegalArgumentException(
            "relative OID 2 is the ucode's own; give the object 1, or one from 3 to 127");
      }
      if (further.put(object.relativeOid(), object) != null) {
        throw new IllegalArgumentException(
            "relative OID " + object.relativeOid() + " is given twice");
      }
    }
    if (type.hasDsfidInMemory()) {
      out.write(TagType.DSFID);
    }
    write(oid.rootHeader());
  }

  /** Returns a new area, in which each data set ends with a block. */
  Octets encode(int blockSize) {
    write(ucodeObject().toDataSet(out.size(), blockSize));
    return finish(blockSize);
  }

  /** Returns what {@code old} becomes. */
  Octets rewrite(Area old) {
    if (old.format() != Listing.Format.UCODE) {
      return encode(1);
    }
    return keepsItsLayout(old) ? inPlace(old) : laidOutAgain(old);
  }

  private boolean keepsItsLayout(Area old) {
    List<DataSet> sets = old.walk().sets();
    return old.ucodeOid() == oid
        && sets.stream().anyMatch(DataSet::isUcode)
        && sets.stream().noneMatch(this::givesWay)
        && sets.stream().map(DataSet::object).toList().containsAll(further.values());
  }

  /** Returns whether a data set is a broken ucode, or one that a further object differs from. */
  private boolean givesWay(DataSet set) {
    return set.relativeOid() == UcodeOid.RELATIVE_OID
        ? !set.isUcode()
        : !further.getOrDefault(set.relativeOid(), set.object()).equals(set.object());
  }

  private Octets inPlace(Area old) {
    Walk walk = old.walk();
    return withUcode(old, walk.fault() == null ? walk.end() + 1 : old.octets().length());
  }

  private Octets laidOutAgain(Area old) {
    List<DataSet> sets = old.walk().sets();
    if (sets.stream().noneMatch(DataSet::isUcode)) {
      write(ucodeObject().toDataSet());
    }
    Octets source = withUcode(old, old.walk().end());
    Map<Integer, DataObject> given = Map.copyOf(further);
    int at = old.rootEnd();
    for (DataSet set : sets) {
      write(source.slice(at, set.start())); // null precursors
      at = Math.min(set.objectEnd() + padding(old, set).length(), source.length());
      DataObject replacement = further.remove(set.relativeOid());
      if (replacement != null && !replacement.equals(set.object())) {
        write(replacement.toDataSet());
      } else if (replacement != null
          || set.isUcode()
          || !(given.containsKey(set.relativeOid()) || givesWay(set))) {
        write(source.slice(set.start(), set.objectEnd()));
        write(padding(old, set));
      }
    }
    write(source.slice(at, source.length()));
    return finish(1);
  }

  /** Returns the old padding, mended where it would hide a data set that now follows it. */
  private static Octets padding(Area old, DataSet set) {
    int least = set.pads();
    int most = set.pads();
    if (set.order() == DataSet.Order.EITHER) {
      least = Math.min(least, set.oidOctet());
      most = Math.max(most, set.oidOctet());
    }
    // The area may end inside the padding. Null precursors are right whether they count or not.
    byte[] pads =
        Arrays.copyOf(old.upTo(set.objectEnd(), set.objectEnd() + least).toByteArray(), most);
    Arrays.fill(pads, least, most, (byte) Precursor.NULL);
    return Octets.of(pads);
  }

  /** Returns the old octets up to {@code end}, with the new ucode over each old one. */
  private Octets withUcode(Area old, int end) {
    byte[] octets = old.upTo(0, end).toByteArray();
    for (DataSet set : old.walk().sets()) {
      if (set.isUcode()) {
        System.arraycopy(ucode.toOctets().toByteArray(), 0, octets, set.objectAt(), Ucode.OCTETS);
      }
    }
    return Octets.of(octets);
  }

  private Octets finish(int blockSize) {
    for (DataObject object : further.values()) {
      write(object.toDataSet(out.size(), blockSize));
    }
    out.write(Precursor.TERMINATOR);
    if (out.size() > MOST_OCTETS) {
      throw new IllegalArgumentException(
          "the ucode and its objects take " + out.size() + " octets; the limit is " + MOST_OCTETS);
    }
    return Octets.of(out.toByteArray());
  }

  private DataObject ucodeObject() {
    return DataObject.ofOctets(UcodeOid.RELATIVE_OID, ucode.toOctets());
  }

  private void write(Octets octets) {
    out.writeBytes(octets.toByteArray());
  }
}
