package org.nifuda.reader.internal.serial.air;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Blocks;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Chip;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Register;
import org.nifuda.reader.internal.serial.iso15693.Search;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.reader.internal.serial.iso15693.ViccError;
import org.nifuda.tagformat.Octets;

/** A reader that passes air requests through, so that the host speaks to the tags itself. */
public abstract class AirCoupler implements Coupler {
  private static final int MOST_ROUNDS = 8;

  private final int longestRequest;
  private final int longestReply;

  /** The limits are in octets, without the CRC. */
  protected AirCoupler(int longestRequest, int longestReply) {
    this.longestRequest = longestRequest;
    this.longestReply = longestReply;
  }

  /** Sends a request that changes no tag, again if the line loses the reply. */
  protected abstract AirReply ask(AirRequest request) throws ReaderException;

  /** Sends a write or a lock once, with the EOF that its option flag calls for. */
  protected abstract AirReply command(AirRequest request) throws ReaderException;

  /** Returns the tags that answer, some of which may drown others. */
  protected abstract List<Presence> answering(Search search) throws ReaderException;

  /** Has the field dropped before the next request, which wakes quiet tags. */
  protected abstract void wakeAll();

  /** A thorough inventory silences the tags that it has found, and listens for weaker ones. */
  @Override
  public final List<Presence> inventory(Search search) throws ReaderException {
    List<Presence> heard = answering(search);
    if (!search.thorough() || heard.isEmpty()) {
      return heard;
    }
    Map<Uid, Presence> all = new LinkedHashMap<>();
    try {
      for (int round = 0; round < MOST_ROUNDS && !heard.isEmpty(); round++) {
        for (Presence tag : heard) {
          all.put(tag.uid(), tag);
          ask(AirRequest.stayQuiet(tag.uid()));
        }
        heard = walk(search.expecting(Set.of()));
      }
    } finally {
      wakeAll();
    }
    heard.forEach(tag -> all.put(tag.uid(), tag));
    return List.copyOf(all.values());
  }

  /** Returns whether one tag answers a call to all, or none, or several. */
  protected final AirReply callAll() throws ReaderException {
    return ask(AirRequest.inventory(0, 0));
  }

  /** Takes an inventory in which the host resolves the collisions. */
  protected final List<Presence> walk(Search search) throws ReaderException {
    return new Anticollision(this::ask, search).run();
  }

  @Override
  public final int inventoriedDsfid(Uid uid) throws ViccError, ReaderException {
    return ask(AirRequest.inventory(uid.bits(), Long.SIZE))
        .presence()
        .filter(it -> it.uid().equals(uid))
        .orElseThrow(ViccError::silence)
        .dsfid();
  }

  @Override
  public final SystemInfo systemInfo(Uid uid, Chip chip) throws ViccError, ReaderException {
    return SystemInfo.ofAir(data(ask(AirRequest.systemInfo(uid, chip))))
        .filter(info -> info.uid().equals(uid))
        .orElseThrow(this::misshapen);
  }

  @Override
  public final int mostToRead(Chip chip, boolean locks) {
    return Math.min(chip.readLimit(), (longestReply - 1) / (chip.blockSize() + (locks ? 1 : 0)));
  }

  @Override
  public final Blocks read(Uid uid, Chip chip, int first, int count, boolean locks)
      throws ViccError, ReaderException {
    // count times: [security status] block
    Octets data = data(ask(AirRequest.read(uid, chip, first, count, locks)));
    int stride = data.length() / count;
    int size = stride - (locks ? 1 : 0);
    if (size < 1 || stride * count != data.length()) {
      throw misshapen();
    }
    Octets memory = Octets.EMPTY;
    Set<Integer> locked = new HashSet<>();
    for (int i = 0; i < count; i++) {
      memory = memory.concat(data.slice((i + 1) * stride - size, (i + 1) * stride));
      if (locks && (data.get(i * stride) & 1) != 0) {
        locked.add(i);
      }
    }
    return new Blocks(size, memory, locked);
  }

  @Override
  public final int mostToWrite(Chip chip) {
    return Math.max(1, Math.min(chip.writeLimit(), (longestRequest - 14) / chip.blockSize()));
  }

  @Override
  public final void write(Uid uid, Chip chip, int first, Octets data)
      throws ViccError, ReaderException {
    AirRequest request = AirRequest.write(uid, chip, first, data);
    if (request.frame().length() > longestRequest) {
      throw new ReaderException(
          ReaderException.Reason.REFUSED,
          "this reader cannot send a block of " + chip.blockSize() + " octets");
    }
    change(request);
  }

  @Override
  public final void lockBlock(Uid uid, Chip chip, int block) throws ViccError, ReaderException {
    change(AirRequest.lockBlock(uid, chip, block));
  }

  @Override
  public final void writeRegister(Uid uid, Chip chip, Register register, int value)
      throws ViccError, ReaderException {
    change(AirRequest.writeRegister(uid, chip, register, value));
  }

  @Override
  public final void lockRegister(Uid uid, Chip chip, Register register)
      throws ViccError, ReaderException {
    change(AirRequest.lockRegister(uid, chip, register));
  }

  private void change(AirRequest request) throws ViccError, ReaderException {
    if (data(command(request)).length() > 0) {
      throw misshapen();
    }
  }

  private Octets data(AirReply reply) throws ViccError {
    if (!(reply instanceof AirReply.Frame frame)) {
      throw ViccError.silence();
    } else if ((frame.octets().get(0) & 1) == 0) {
      return Bytes.from(frame.octets(), 1);
    }
    throw frame.octets().length() == 2 ? new ViccError(frame.octets().get(1)) : misshapen();
  }

  private ViccError misshapen() {
    dialogue().doubt();
    return ViccError.silence();
  }
}
