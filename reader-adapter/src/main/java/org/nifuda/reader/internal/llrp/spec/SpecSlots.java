package org.nifuda.reader.internal.llrp.spec;

import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.llrp.ltk.generated.messages.GET_ACCESSSPECS;
import org.llrp.ltk.generated.messages.GET_ROSPECS;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.types.LLRPMessage;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.reader.internal.llrp.wire.Tlv;

/**
 * The one ROSpec and the one AccessSpec that we keep on a reader, which is all that some readers
 * hold. Each gets a new ID, so that a late report is never taken for the answer to a later spec.
 */
public final class SpecSlots {
  static final int ROSPEC = 177;
  private static final int ACCESS_SPEC = 207;

  private final Link link;
  private int lastId = ThreadLocalRandom.current().nextInt(1000, 30_000);
  private int roSpecId;
  private int accessSpecId;

  /** Starts with nothing on the reader; {@link #clear} makes that true. */
  public SpecSlots(Link link) {
    this.link = link;
  }

  /** Deletes every spec, whoever left it. A forgotten write would fire during our inventory. */
  public void clear() throws ReaderException {
    deleteAccessSpec(0);
    deleteRoSpec(0);
  }

  /** Replaces the ROSpec, and returns the reader's refusal if there is one. It stays disabled. */
  Optional<Response> load(ROSpec spec) throws ReaderException {
    dropAccess();
    if (roSpecId != 0) {
      deleteRoSpec(roSpecId);
    }
    int id = nextId();
    Optional<Response> refusal = refusalOf(SpecCommands.addRoSpec(spec, id));
    roSpecId = refusal.isEmpty() ? id : 0;
    return refusal;
  }

  /** Replaces the AccessSpec and enables it, or returns the reader's refusal. */
  Optional<Response> attach(Access access, int firstOpSpecId) throws ReaderException {
    dropAccess();
    int id = nextId();
    Optional<Response> refusal = refusalOf(access.toMessage(id, roSpecId, firstOpSpecId));
    if (refusal.isEmpty()) {
      accessSpecId = id;
      link.call(SpecCommands.enableAccessSpec(id));
    }
    return refusal;
  }

  /** Makes sure that the AccessSpec is gone. */
  void dropAccess() throws ReaderException {
    if (accessSpecId != 0) {
      deleteAccessSpec(accessSpecId);
    }
  }

  /** Notes that the AccessSpec has reached its count, and so has deleted itself. */
  void accessSpent() {
    accessSpecId = 0;
  }

  /** Notes that somebody else has deleted both. */
  void forget() {
    roSpecId = 0;
    accessSpecId = 0;
  }

  int roSpecId() {
    return roSpecId;
  }

  private void deleteAccessSpec(int id) throws ReaderException {
    delete(SpecCommands.deleteAccessSpec(id), new GET_ACCESSSPECS(), ACCESS_SPEC);
    accessSpecId = 0;
  }

  private void deleteRoSpec(int id) throws ReaderException {
    delete(SpecCommands.deleteRoSpec(id), new GET_ROSPECS(), ROSPEC);
    roSpecId = 0;
  }

  /** Readers refuse to delete what is not there, so a refusal matters only if a spec remains. */
  private void delete(LLRPMessage deletion, LLRPMessage listing, int type) throws ReaderException {
    Optional<Response> refusal = refusalOf(deletion);
    if (refusal.isPresent()
        && Tlv.inMessage(link.call(listing).buffer(), 0).stream()
            .anyMatch(spec -> spec.type() == type)) {
      throw link.refusal(deletion.getName(), refusal.get());
    }
  }

  private Optional<Response> refusalOf(LLRPMessage message) throws ReaderException {
    return Optional.of(link.ask(message)).filter(response -> !response.isSuccess());
  }

  int nextId() {
    lastId = lastId == Integer.MAX_VALUE ? 1 : lastId + 1;
    return lastId;
  }
}
