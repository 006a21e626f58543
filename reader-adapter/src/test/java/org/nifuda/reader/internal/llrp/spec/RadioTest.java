package org.nifuda.reader.internal.llrp.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.netty.buffer.Unpooled;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.testsupport.SharedData;

/** Settings against the capabilities that real readers have sent. */
class RadioTest {
  private static Capabilities captured(String file) throws Exception {
    return CapabilitiesDecoder.decode(
            Unpooled.wrappedBuffer(SharedData.frames("llrp-readers/" + file + ".hex").get(0)))
        .orElseThrow();
  }

  private static Radio radio(String options, Capabilities reader) {
    return Radio.of(RadioOptions.of(ReaderAddress.parse("reader?" + options)), reader);
  }

  @ParameterizedTest
  @CsvSource({
    "impinj-r220-fw4.8-capabilities, 2, 91, 1, 16",
    "impinj-capabilities-llrp-rs, 4, 91, 1, 8",
    "impinj-r420-fw5.14-capabilities, 4, 81, 1, 8",
    "bluebird-fr900-capabilities, 8, 120, 0, 8"
  })
  void takesItsDefaultsFromTheReader(
      String file, int antennas, int topPower, int hopTable, int opSpecs) throws Exception {
    Capabilities reader = captured(file);
    Radio radio = radio("", reader);
    assertThat(radio.antennas()).hasSize(antennas);
    assertThat(radio.powerIndexes().values()).containsOnly(topPower);
    assertThat(radio.hopTableId()).isEqualTo(hopTable);
    assertThat(reader.maxOpSpecs()).isEqualTo(opSpecs);
  }

  @Test
  void looksEachAntennasPowerUp() throws Exception {
    assertThat(
            radio("antennas=1,3&power=10,3:24.25dBm", captured("impinj-r420-fw5.14-capabilities"))
                .powerIndexes())
        .isEqualTo(Map.of(1, 1, 3, 58));
    assertThat(radio("antennas=1&power=0", captured("bluebird-fr900-capabilities")).powerIndexes())
        .isEqualTo(Map.of(1, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "power=33|its levels are 10 to 32.5 dBm",
        "power=24.1|the nearest 24 and 24.25",
        "power=3:20|no antenna 3, only 1 to 2",
        "antennas=1,3|no antenna 3, only 1 to 2",
        "mode=5|modes are 2, 3, 1000",
        "channels=916.8|hops over its region's channels"
      })
  void namesTheValidValues(String options, String advice) throws Exception {
    Capabilities r220 = captured("impinj-r220-fw4.8-capabilities");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> radio(options, r220))
        .withMessageContaining(advice);
  }
}
