package org.nifuda.reader.internal.serial.trf79;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.air.AirCoupler;
import org.nifuda.reader.internal.serial.air.AirReply;
import org.nifuda.reader.internal.serial.air.AirRequest;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Search;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.tagformat.Octets;

/** A TRF79xx board. Its firmware resolves collisions and sends the EOF. */
final class Trf79Coupler extends AirCoupler {
  private static final Octets SIXTEEN_SLOTS = Bytes.of(0x06, 0x01, 0x00);

  private final Trf79Greeting greeting;
  private final Dialogue dialogue;

  Trf79Coupler(Line line) {
    // The 2013 firmware has 100 characters for a request, and a signed octet for a reply's length.
    super(41, 126);
    greeting = new Trf79Greeting(line);
    dialogue = new Dialogue(line, greeting);
  }

  @Override
  public Dialogue dialogue() {
    return dialogue;
  }

  @Override
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("maker", "Texas Instruments");
    facts.put("model", greeting.board() + " EVM");
    return facts;
  }

  @Override
  public boolean isChecked() {
    return false;
  }

  @Override
  protected void wakeAll() {
    greeting.dropFieldNextTime();
    dialogue.doubt();
  }

  @Override
  protected List<Presence> answering(Search search) throws ReaderException {
    if (search.expected().size() <= 1) {
      // For a lone tag this is quicker than the firmware's inventory, and gives the DSFID too.
      Optional<Presence> lone = callAll().presence();
      if (lone.isPresent()) {
        return List.of(lone.get());
      }
    }
    Optional<Trf79Text.Round> round =
        dialogue.once(
            "Inventory, 16 slots",
            Trf79Text.request(Trf79Text.INVENTORY, SIXTEEN_SLOTS),
            Trf79Text::round);
    boolean sound = round.filter(Trf79Text.Round::sound).isPresent();
    Map<Uid, Presence> tags = new LinkedHashMap<>();
    round.ifPresent(
        it -> it.uids().forEach(uid -> tags.put(uid, new Presence(uid, SystemInfo.ABSENT))));
    if (!sound) {
      dialogue.doubt();
    }
    Set<Uid> expected = new HashSet<>(search.expected());
    expected.addAll(tags.keySet());
    // The 2013 firmware passes over tags that share their low 12 bits, and does not say so. Any
    // firmware loses a tag that another drowns.
    if (!sound || !greeting.board().equals("TRF7960") || expected.size() > tags.size()) {
      walk(search.expecting(expected)).forEach(tag -> tags.put(tag.uid(), tag));
    }
    return List.copyOf(tags.values());
  }

  @Override
  protected AirReply ask(AirRequest request) throws ReaderException {
    return dialogue.ask(
        request.name(), Trf79Text.request(Trf79Text.REQUEST, request.frame()), Trf79Text::airReply);
  }

  @Override
  protected AirReply command(AirRequest request) throws ReaderException {
    return dialogue
        .once(
            request.name(),
            Trf79Text.request(Trf79Text.REQUEST, request.frame()),
            Trf79Text::airReply)
        .orElseGet(AirReply.Silence::new);
  }

  @Override
  public void rest() throws ReaderException {
    greeting.switchOff();
  }
}
