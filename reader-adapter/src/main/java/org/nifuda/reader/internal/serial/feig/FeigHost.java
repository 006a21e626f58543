package org.nifuda.reader.internal.serial.feig;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.reader.internal.serial.line.Framing;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.tagformat.Octets;

/** The frames to and from one FEIG reader, in the form that it turns out to take. */
final class FeigHost implements Dialogue.Manners {
  private static final int LINE_TEST = 0x52;
  private static final int GET_VERSION = 0x65;
  private static final Duration BETWEEN_FRAMES = Duration.ofMillis(5);
  private static final Duration FIRST_GLANCE = Duration.ofMillis(250);
  private static final Map<Integer, String> MODELS =
      Map.of(
          41,
          "ID ISC.LR200",
          45,
          "ID ISC.LR1002",
          74,
          "ID ISC.MR100",
          75,
          "ID ISC.MR200",
          76,
          "ID ISC.MR101",
          77,
          "ID ISC.MR102",
          80,
          "ID CPR.M02",
          81,
          "ID CPR.02",
          82,
          "ID CPR40",
          83,
          "ID CPR40");

  private final Line line;
  private final int bus;
  private final Dialogue dialogue;
  // Whether a request is in the advanced form: both, until the reader has answered one.
  private List<Boolean> forms;
  private Map<String, String> facts = Map.of();

  FeigHost(Line line, int bus, List<Boolean> forms) {
    this.line = line;
    this.bus = bus;
    this.forms = forms;
    dialogue = new Dialogue(line, this);
  }

  Dialogue dialogue() {
    return dialogue;
  }

  Map<String, String> facts() {
    return facts;
  }

  String name() {
    return line.settings().name();
  }

  FeigFrame ask(String what, int command, Octets data) throws ReaderException {
    FeigFrame request = request(forms.get(0), command, data);
    return dialogue.ask(what, request.encode(), replyTo(request));
  }

  Optional<FeigFrame> once(String what, int command, Octets data) throws ReaderException {
    FeigFrame request = request(forms.get(0), command, data);
    return dialogue.once(what, request.encode(), replyTo(request));
  }

  @Override
  public Duration gap() {
    return BETWEEN_FRAMES;
  }

  /** A reader ignores a form that it lacks. Only the last one tried gets the full wait. */
  @Override
  public boolean greet() throws ReaderException {
    Duration timeout = line.settings().timeout();
    for (int i = 0; i < forms.size(); i++) {
      Duration patience =
          i == forms.size() - 1 || timeout.compareTo(FIRST_GLANCE) < 0 ? timeout : FIRST_GLANCE;
      Optional<FeigFrame> version =
          exchange(
              "Get software version", request(forms.get(i), GET_VERSION, Octets.EMPTY), patience);
      if (version.isPresent()) {
        forms = forms.size() == 1 ? forms : List.of(version.get().advanced());
        facts = facts(version.get());
        // Its reply comes after those to any greetings that ran out of time.
        return exchange("Line test", request(forms.get(0), LINE_TEST, Bytes.of(0)), timeout)
            .isPresent();
      }
    }
    return false;
  }

  private Optional<FeigFrame> exchange(String what, FeigFrame request, Duration patience)
      throws ReaderException {
    line.pause(BETWEEN_FRAMES);
    line.send(what, request.encode());
    return line.receive(replyTo(request), patience);
  }

  private FeigFrame request(boolean advanced, int command, Octets data) {
    return new FeigFrame(advanced, bus, command, data);
  }

  private static Framing<FeigFrame> replyTo(FeigFrame request) {
    return (received, quiet) -> FeigFrame.replyTo(request, received, quiet);
  }

  // version (2) | revision | hardware | reader type | tag types (2)
  static Map<String, String> facts(FeigFrame reply) {
    Octets version = reply.payload();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("maker", "FEIG");
    if (version.length() >= 5) {
      facts.put("model", MODELS.getOrDefault(version.get(4), "reader type " + version.get(4)));
      facts.put(
          "firmware",
          String.format(
              Locale.ROOT, "%02d.%02d.%02d", version.get(0), version.get(1), version.get(2)));
    }
    facts.put(
        "protocol",
        "ISO Host, "
            + (reply.advanced() ? "advanced" : "standard")
            + " frames, bus address "
            + reply.bus());
    return facts;
  }
}
