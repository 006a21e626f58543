package org.nifuda.reader.internal.llrp.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES_RESPONSE;
import org.llrp.ltk.generated.parameters.C1G2LLRPCapabilities;
import org.llrp.ltk.generated.parameters.GeneralDeviceCapabilities;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

class CapabilitiesDecoderTest {
  private static byte[] captured(String file) {
    return SharedData.frames("llrp-readers/" + file + ".hex").get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "impinj-r220-fw4.8-capabilities",
        "impinj-capabilities-llrp-rs",
        "impinj-r420-fw5.14-capabilities"
      })
  void agreesWithLtkJava(String file) throws Exception {
    Capabilities ours =
        CapabilitiesDecoder.decode(Unpooled.wrappedBuffer(captured(file))).orElseThrow();
    GET_READER_CAPABILITIES_RESPONSE theirs = new GET_READER_CAPABILITIES_RESPONSE(captured(file));
    GeneralDeviceCapabilities device = theirs.getGeneralDeviceCapabilities();
    C1G2LLRPCapabilities gen2 = (C1G2LLRPCapabilities) theirs.getAirProtocolLLRPCapabilities();

    assertThat(ours.model()).isEqualTo(device.getModelName().toLong());
    assertThat(ours.firmware()).isEqualTo(device.getReaderFirmwareVersion().toString());
    assertThat(ours.inputs()).isEqualTo(device.getGPIOCapabilities().getNumGPIs().intValue());
    assertThat(ours.standard())
        .isEqualTo(theirs.getRegulatoryCapabilities().getCommunicationsStandard().intValue());
    assertThat(ours.maxFilters()).isEqualTo(gen2.getMaxNumSelectFiltersPerQuery().intValue());
    assertThat(ours.blockWrite()).isEqualTo(gen2.getCanSupportBlockWrite().toBoolean());
    assertThat(ours.holdsReports())
        .isEqualTo(theirs.getLLRPCapabilities().getSupportsEventAndReportHolding().toBoolean());
  }

  @Test
  void readsTheRegionCodeThatLtkJavaRefuses() {
    byte[] bluebird = captured("bluebird-fr900-capabilities");
    assertThatThrownBy(() -> new GET_READER_CAPABILITIES_RESPONSE(bluebird))
        .isInstanceOf(InvalidLLRPMessageException.class);
    assertThat(
            CapabilitiesDecoder.decode(Unpooled.wrappedBuffer(bluebird)).orElseThrow().standard())
        .isEqualTo(20);
  }

  @Property(seed = "11", tries = 3000)
  void keepsTheDeviceWhateverElseIsDamaged(
      @ForAll @IntRange(min = 28, max = 77) int at, @ForAll byte value) {
    byte[] frame =
        Octets.parse(
                "040B0000004E00000000 00890012 0002 0000 000000A1 00000007 0000"
                    + "008F002B 0188 0006 00900023 00910008 0001 03E8 0092000B 00 00940006 0001"
                    + "0148000C 01490008 000003E8 01470007 40 0002")
            .toByteArray();
    frame[at] = value;
    assertThat(CapabilitiesDecoder.decode(Unpooled.wrappedBuffer(frame)).orElseThrow().vendor())
        .isEqualTo(161);
  }
}
