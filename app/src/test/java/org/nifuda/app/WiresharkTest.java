package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.testsupport.Prerequisites;

/** Wireshark's LLRP dissector, as a third reader of what client and emulator say to each other. */
class WiresharkTest {
  static List<String> tshark(Path capture, String filter, String field) throws Exception {
    return Run.output(
            new ProcessBuilder(
                "tshark",
                "-n",
                "-r",
                capture.toString(),
                "-Y",
                filter,
                "-T",
                "fields",
                "-e",
                field))
        .lines()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"speedway", "fx9600", "strict", "llrp-1.1"})
  void findsNothingMalformedInAWholeCommissioning(String profile, @TempDir Path folder)
      throws Exception {
    Prerequisites.requireProgram("tshark");
    Path capture = folder.resolve("job.pcap");
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 2 --blank --profile " + profile)) {
      Run job =
          Run.of(
              Map.of("NIFUDA_ACCESS_PASSWORD", "CAFEBABE"),
              "commission "
                  + emulator.firstLine()
                  + " --batch --count 2 --lock password --pcap "
                  + capture
                  + " --ledger "
                  + folder.resolve("l.db")
                  + " --range "
                  + "1".repeat(32)
                  + ".."
                  + "2".repeat(32));
      assertThat(job.status()).as(job.err()).isZero();
    }

    // Wireshark 4.0 does not count SET_PROTOCOL_VERSION's one octet, so that frame is checked
    // whole.
    String sound = "tcp.payload[0:6] == 08:2f:00:00:00:0b && tcp.payload[10] == 02";
    String unsound =
        "(!llrp || _ws.malformed || _ws.expert.severity >= warning) && !(" + sound + ")";
    assertThat(tshark(capture, unsound, "_ws.expert.message")).isEmpty();
    // ADD_ROSPEC, ADD_ACCESSSPEC and CLOSE_CONNECTION one way; capabilities, reports and events the
    // other.
    assertThat(tshark(capture, "tcp.dstport == 5084", "llrp.type")).contains("20", "40", "14");
    assertThat(tshark(capture, "tcp.srcport == 5084", "llrp.type")).contains("11", "61", "63");
    assertThat(tshark(capture, "llrp.param.write_data", "llrp.param.write_data"))
        .contains("0206")
        .doesNotContain("cafebabe");
  }
}
