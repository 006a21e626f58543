package org.nifuda.reader.internal.serial.cr95hf;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.air.AirCoupler;
import org.nifuda.reader.internal.serial.air.AirReply;
import org.nifuda.reader.internal.serial.air.AirRequest;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Search;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.tagformat.Octets;

/** A CR95HF. It only passes frames on: the host resolves collisions, and sends the EOF. */
final class Cr95hfCoupler extends AirCoupler {
  private static final Duration PROGRAMMING = Duration.ofMillis(20);

  private final Line line;
  private final Cr95hfGreeting greeting;
  private final Dialogue dialogue;

  Cr95hfCoupler(Line line, boolean fullModulation) {
    // A reply can be longer, but only by way of length bits that no capture shows.
    super(253, 252);
    this.line = line;
    greeting = new Cr95hfGreeting(line, fullModulation);
    dialogue = new Dialogue(line, greeting);
  }

  @Override
  public Dialogue dialogue() {
    return dialogue;
  }

  @Override
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("maker", "STMicroelectronics");
    facts.put("model", "CR95HF");
    facts.put("firmware", greeting.identity());
    return facts;
  }

  @Override
  public boolean isChecked() {
    return true;
  }

  @Override
  protected void wakeAll() {
    greeting.dropFieldNextTime();
    dialogue.doubt();
  }

  @Override
  protected List<Presence> answering(Search search) throws ReaderException {
    return walk(search);
  }

  @Override
  protected AirReply ask(AirRequest request) throws ReaderException {
    Octets frame = Cr95hfFrame.sendRecv(request.frame()).encode();
    Cr95hfFrame reply = dialogue.ask(request.name(), frame, Cr95hfFrame::sendRecvReply);
    for (int tries = 0; reply.isRefusal(); tries++) {
      if (tries == 3) {
        throw new ReaderException(
            ReaderException.Reason.REFUSED,
            line.settings().name() + " refuses to send, with result " + Bytes.of(reply.code()));
      }
      // A chip that has lost power has forgotten the protocol.
      dialogue.doubt();
      reply = dialogue.ask(request.name(), frame, Cr95hfFrame::sendRecvReply);
    }
    return request.expectsSilence() ? reply.heard() : answer(reply.heard());
  }

  @Override
  protected AirReply command(AirRequest request) throws ReaderException {
    AirReply reply = once(request.name(), request.frame());
    if (request.hasOption() && reply instanceof AirReply.Silence) {
      line.pause(PROGRAMMING);
      reply = once("EOF", Octets.EMPTY);
    }
    return answer(reply);
  }

  private AirReply once(String what, Octets request) throws ReaderException {
    return dialogue
        .once(what, Cr95hfFrame.sendRecv(request).encode(), Cr95hfFrame::sendRecvReply)
        .map(Cr95hfFrame::heard)
        .orElseGet(AirReply.Collision::new);
  }

  /**
   * A failure is two octets with no checksum. If noise made them, the true reply is yet to come.
   */
  private AirReply answer(AirReply reply) {
    if (!(reply instanceof AirReply.Frame)) {
      dialogue.doubt();
    }
    return reply;
  }

  @Override
  public void rest() throws ReaderException {
    greeting.switchOff();
  }
}
