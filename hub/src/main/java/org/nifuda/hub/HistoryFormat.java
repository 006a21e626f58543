package org.nifuda.hub;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;

/** A history as the state store and its changelog hold it. The first octet is the format. */
final class HistoryFormat {
  private static final int VERSION = 1;
  private static final int NO_SITE = -1;
  private static final int GONE = 1;
  private static final int HAS_RSSI = 2;

  private HistoryFormat() {}

  static byte[] write(History history) {
    ByteArrayOutputStream octets = new ByteArrayOutputStream(128);
    try (DataOutputStream out = new DataOutputStream(octets)) {
      out.writeByte(VERSION);
      out.writeLong(history.sequence);
      out.writeLong(history.toldAt);
      out.writeLong(history.cameAt);
      out.writeLong(history.heardAt);
      out.writeByte(history.stays.size());
      int home = NO_SITE;
      for (int i = 0; i < history.stays.size(); i++) {
        write(out, history.stays.get(i));
        home = history.stays.get(i).site().equals(history.site) ? i : home;
      }
      out.writeByte(home);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return octets.toByteArray();
  }

  private static void write(DataOutput out, Stay stay) throws IOException {
    out.writeUTF(stay.site());
    out.writeUTF(stay.place().zone());
    out.writeUTF(stay.place().reader());
    out.writeShort(stay.place().antenna());
    out.writeByte((stay.gone() ? GONE : 0) | (stay.rssi() == null ? 0 : HAS_RSSI));
    out.writeShort(Objects.requireNonNullElse(stay.rssi(), 0));
    out.writeLong(stay.since());
    out.writeLong(stay.heard());
    out.writeLong(stay.until());
    out.writeLong(stay.sequence());
    out.writeLong(stay.said());
  }

  static History read(Ucode ucode, byte[] octets) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(octets))) {
      int version = in.readUnsignedByte();
      if (version != VERSION) {
        throw new IllegalStateException(
            "the state of %s has format %d, and this release reads %d; use a later hub"
                .formatted(ucode, version, VERSION));
      }
      History history = new History(ucode);
      history.sequence = in.readLong();
      history.toldAt = in.readLong();
      history.cameAt = in.readLong();
      history.heardAt = in.readLong();
      for (int left = in.readUnsignedByte(); left > 0; left--) {
        history.stays.add(stay(in));
      }
      int home = in.readByte();
      history.site = home == NO_SITE ? null : history.stays.get(home).site();
      return history;
    } catch (IOException | IndexOutOfBoundsException e) {
      throw new IllegalStateException("the state of " + ucode + " is damaged", e);
    }
  }

  private static Stay stay(DataInput in) throws IOException {
    SiteSighting.Place place =
        new SiteSighting.Place(in.readUTF(), in.readUTF(), in.readUTF(), in.readUnsignedShort());
    int flags = in.readUnsignedByte();
    int rssi = in.readShort();
    return new Stay(
        place,
        (flags & HAS_RSSI) == 0 ? null : rssi,
        in.readLong(),
        in.readLong(),
        (flags & GONE) != 0,
        in.readLong(),
        in.readLong(),
        in.readLong());
  }
}
