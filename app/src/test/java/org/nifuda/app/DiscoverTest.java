package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceInfo;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.internal.discovery.Targets;
import org.nifuda.testsupport.Prerequisites;
import org.nifuda.testsupport.ScriptedPeer;

class DiscoverTest {
  /** Announces a reader and then runs the command, in a network namespace with only loopback. */
  public static final class InNamespace {
    public static void main(String[] args) throws IOException {
      JmDNS reader = JmDNS.create(InetAddress.getByName("127.0.0.1"), "speedwayr-10-20-30");
      reader.registerService(
          ServiceInfo.create("_llrp._tcp.local.", "SpeedwayR-10-20-30", 5084, ""));
      Main.main(args);
    }
  }

  @Test
  void findsAReaderThatAnnouncesItself() throws Exception {
    Prerequisites.requireProgram("unshare");
    Prerequisites.requireProgram("ip");
    Prerequisites.require(
        new ProcessBuilder("unshare", "-rn", "true").start().waitFor() == 0,
        "network namespaces are not allowed here");
    List<String> command =
        new ArrayList<>(
            List.of(
                "unshare",
                "-rn",
                "sh",
                "-c",
                "ip link set lo up multicast on && exec \"$@\"",
                "sh"));
    command.addAll(
        Run.java(
                (InNamespace.class.getName() + " discover --interface lo --for 12s --format csv")
                    .split(" "))
            .command());

    assertThat(Run.output(new ProcessBuilder(command)).lines())
        .containsExactly(
            "status,reader,name", "announced,llrp://127.0.0.1:5084,SpeedwayR-10-20-30");
  }

  @Test
  void probesTheNamedAddressesAndSendsThemNothing() throws Exception {
    try (LlrpEmulator free = LlrpEmulator.start();
        LlrpEmulator busy = LlrpEmulator.start();
        ScriptedPeer other =
            new ScriptedPeer(wire -> wire.send("5353482d322e302d4f70656e535348"))) {
      busy.inject(new Fault.Busy());

      Run run =
          Run.of(
              "discover --format csv 127.0.0.0/30:"
                  + free.port()
                  + " "
                  + busy.address()
                  + " "
                  + other.address());

      assertThat(run.out().lines())
          .containsExactly(
              "status,reader,name", "ok," + free.address() + ",", "busy," + busy.address() + ",");
      assertThat(free.received()).isEmpty();
      Run.of("discover " + other.address()).assertFails(1, "No reader answered");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.0/8, at most 1024",
    "127.0.0.300/30, no IPv4 subnet",
    "llrps://127.0.0.1, a probe takes a host"
  })
  void refusesWhatItCannotProbe(String address, String cause) {
    Run.of("discover " + address).assertFails(2, cause);
  }

  @Property(seed = "14", tries = 100)
  void aSubnetExpandsToItsOwnHostsAlone(
      @ForAll @IntRange(max = 255) int third, @ForAll @IntRange(min = 24, max = 30) int bits) {
    assertThat(Targets.parse(List.of("127.0." + third + ".77/" + bits)))
        .hasSize((1 << (32 - bits)) - 2)
        .allMatch(
            target ->
                target.getHostString().startsWith("127.0." + third + ".")
                    && target.getPort() == 5084);
  }
}
