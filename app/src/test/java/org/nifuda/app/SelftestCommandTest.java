package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.junit.LlrpEmulatorExtension;

class SelftestCommandTest {
  @RegisterExtension static final LlrpEmulatorExtension READER = new LlrpEmulatorExtension();

  @TempDir Path folder;
  private final Gen2Tag tag = Gen2Tag.of(Chip.MONZA_4QT, 1);

  private String line(String address, String options) {
    return "selftest " + address + " --report " + folder.resolve("report.json") + " " + options;
  }

  private JsonObject report() throws IOException {
    return new JsonObject(Files.readString(folder.resolve("report.json")));
  }

  private List<String> each(String list, String field) throws IOException {
    return report().getJsonArray(list).stream()
        .map(it -> ((JsonObject) it).getString(field))
        .toList();
  }

  @Test
  void theReportIsVersionedAndHoldsNoPassword(LlrpEmulator emulator) throws IOException {
    emulator.field().add(tag.withAccessPassword(0x5EC0DE01).withKillPassword(0x5EC0DE02));

    Run run =
        Run.of(
            Map.of("NIFUDA_ACCESS_PASSWORD", "5EC0DE01"),
            line(emulator.address(), "--only write --format csv --spare " + tag.tid()));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.column("check")).containsExactly("addressing", "write");
    assertThat(run.err()).contains("The tag's memory is as it was.");
    JsonObject report = report();
    assertThat(report.getMap())
        .containsEntry("format", "nifuda-selftest")
        .containsEntry("version", 1);
    assertThat(report.getJsonObject("tag").getBoolean("restored")).isTrue();
    assertThat(each("checks", "status")).containsExactly("confirmed", "confirmed");
    assertThat(each("trace", "text")).anyMatch(text -> text.startsWith("ADD_ACCESSSPEC"));
    assertThat(report.toString()).doesNotContain("5EC0DE0", String.valueOf(0x5EC0DE01));
  }

  @Test
  void aRefutedCheckIsStatus1(LlrpEmulator emulator) throws IOException {
    emulator.field().add(tag);
    emulator.inject(new Fault.Refuse(401).onEvery("GET_ROSPECS"));

    assertThat(Run.of(line(emulator.address(), "--only long-read,rospec-listed")).status()).isOne();
    assertThat(each("checks", "status")).containsExactly("confirmed", "refuted");
  }

  @Test
  void theCommandThatItOffersMendsATagThatWasTakenAway(LlrpEmulator emulator) {
    emulator.field().add(tag.leaveAfterWords(2));

    Run run = Run.of(line(emulator.address(), "--only write --spare " + tag.tid()));

    assertThat(run.status()).isOne();
    assertThat(tag.memory(Bank.USER).isAll(0)).isFalse();
    emulator.field().add(tag);
    String offer = run.err().replaceFirst("(?s).*`nifuda (.*)`.*", "$1");
    assertThat(Run.of(offer.replace("READER", emulator.address())).status()).isZero();
    assertThat(tag.memory(Bank.USER).isAll(0)).isTrue();
  }

  @Test
  void aReaderThatIsNotToBeHadStillGivesAReport(LlrpEmulator emulator) throws IOException {
    emulator.inject(new Fault.Busy());

    assertThat(Run.of(line(emulator.address(), "")).status()).isEqualTo(3);
    assertThat(report().getString("error")).contains("in use");
  }

  @Test
  void badArgumentsTouchNeitherTheReaderNorAFile(LlrpEmulator emulator) throws IOException {
    String address = emulator.address();
    Run.of(line(address, "--only stay-quiet")).assertFails(2, "has no check stay-quiet");
    Run.of(line(address, "--overwrite")).assertFails(2, "needs --spare");
    Run.of(line(address + "?filter=epc:30", "")).assertFails(2, "leave out the option filter");
    assertThat(folder).isEmptyDirectory();

    Path earlier = Files.writeString(folder.resolve("report.json"), "earlier");
    Run.of(line(address, "")).assertFails(2, "exists");
    assertThat(earlier).hasContent("earlier");
    assertThat(emulator.received()).isEmpty();
  }
}
