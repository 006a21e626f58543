package org.nifuda.reader.internal.serial.feig;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Search;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.tagformat.Octets;

/** One inventory, in as many parts and rounds as the reader needs. */
final class FeigInventory {
  private static final int RF_RESET = 0x69;
  private static final int ISO_15693 = 0x03;
  private static final int ISO_14443_A = 0x04;
  private static final int RECORD = 10;
  // Rounds that find nothing new; and replies in all, which a full field is far from.
  private static final int MOST_IDLE = 3;
  private static final int MOST_LOST = 20;
  private static final int MOST_REPLIES = 1024;

  private final FeigHost host;
  private final Search search;
  private final Map<Uid, Presence> found = new LinkedHashMap<>();
  private final Set<Uid> quiet = new HashSet<>();
  private int replies;

  FeigInventory(FeigHost host, Search search) {
    this.host = host;
    this.search = search;
  }

  List<Presence> run() throws ReaderException {
    int idle = 0;
    int lost = 0;
    boolean reset = true;
    while (!search.hurry().getAsBoolean()) {
      if (reset) {
        // As delivered, an ID CPR silences each tag that it has reported, until the field drops.
        host.ask("RF reset", RF_RESET, Octets.EMPTY);
        quiet.clear();
      }
      int before = found.size() + quiet.size();
      OptionalInt end = round();
      // A reply that was lost named tags which are now silent.
      reset = end.isEmpty();
      if (reset && ++lost == MOST_LOST) {
        throw host.dialogue().tooNoisy();
      } else if (reset) {
        continue;
      }
      int status = end.getAsInt();
      if (status == FeigStatus.OK || status == FeigStatus.NO_TAG) {
        break;
      } else if (status == FeigStatus.TOO_MANY_TAGS) {
        silenceFound();
      } else if (status != FeigStatus.RF_ERROR
          && status != FeigStatus.RF_WARNING
          && status != FeigStatus.CORRUPT_DATA) {
        throw FeigStatus.refusal(status, host.name());
      }
      if (found.size() + quiet.size() == before && ++idle == MOST_IDLE) {
        if (status == FeigStatus.TOO_MANY_TAGS) {
          throw FeigStatus.refusal(status, host.name());
        }
        search
            .warn()
            .accept("tags may be missed: the inventory gave " + FeigStatus.describe(status));
        break;
      }
    }
    return List.copyOf(found.values());
  }

  /** Returns the status that ended the round, or nothing if the line lost a part. */
  private OptionalInt round() throws ReaderException {
    boolean nextPart = false;
    while (++replies <= MOST_REPLIES) {
      Optional<FeigFrame> reply =
          host.once(
              nextPart ? "Inventory, next part" : "Inventory",
              FeigCommands.TAG_COMMAND,
              FeigCommands.inventory(nextPart));
      if (reply.isEmpty()) {
        return OptionalInt.empty();
      }
      records(reply.get().payload(), search.warn()).forEach(tag -> found.put(tag.uid(), tag));
      if (reply.get().status() != FeigStatus.MORE_DATA) {
        return OptionalInt.of(reply.get().status());
      }
      nextPart = true;
    }
    throw new ReaderException(
        ReaderException.Reason.REFUSED, host.name() + " does not end its inventory");
  }

  /** Makes room in a small reader's buffer for the tags that it has not reported. */
  private void silenceFound() throws ReaderException {
    for (Uid uid : found.keySet()) {
      if (quiet.add(uid)) {
        host.ask(
            "Stay quiet to " + uid.octets(), FeigCommands.TAG_COMMAND, FeigCommands.stayQuiet(uid));
      }
    }
  }

  /** Reads {@code count | count times: type, DSFID, UID}. Tags of other types have other fields. */
  static List<Presence> records(Octets data, Consumer<String> warn) {
    List<Presence> tags = new ArrayList<>();
    int at = 1;
    for (int left = data.length() == 0 ? 0 : data.get(0); left > 0; left--) {
      if (at < data.length() && data.get(at) != ISO_15693) {
        warn.accept(
            "a tag of type %s%s is in the field; only ISO/IEC 15693 tags are read"
                .formatted(
                    Bytes.of(data.get(at)),
                    data.get(at) == ISO_14443_A ? " (ISO/IEC 14443 A)" : ""));
        // Its length is not known, so the next of ours is found by its type and the start of its
        // UID.
        do {
          at++;
        } while (at + RECORD <= data.length()
            && !(data.get(at) == ISO_15693 && data.get(at + 2) == 0xE0));
        if (at + RECORD > data.length()) {
          break;
        }
      } else if (at + RECORD <= data.length()) {
        tags.add(new Presence(Uid.of(data.slice(at + 2, at + RECORD)), data.get(at + 1)));
        at += RECORD;
      } else if (at != data.length() || tags.size() == data.get(0) - left) {
        warn.accept("tags may be missed: an inventory ended before its last " + left + " records");
        break;
      }
    }
    return tags;
  }
}
