package org.nifuda.emulator.internal.reader;

import java.util.List;
import java.util.stream.Stream;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.enumerations.AirProtocolsArray;
import org.llrp.ltk.generated.enumerations.C1G2DRValue;
import org.llrp.ltk.generated.enumerations.C1G2ForwardLinkModulation;
import org.llrp.ltk.generated.enumerations.C1G2MValue;
import org.llrp.ltk.generated.enumerations.C1G2SpectralMaskIndicator;
import org.llrp.ltk.generated.enumerations.CommunicationsStandard;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTable;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTableEntry;
import org.llrp.ltk.generated.parameters.FixedFrequencyTable;
import org.llrp.ltk.generated.parameters.FrequencyHopTable;
import org.llrp.ltk.generated.parameters.FrequencyInformation;
import org.llrp.ltk.generated.parameters.GPIOCapabilities;
import org.llrp.ltk.generated.parameters.GeneralDeviceCapabilities;
import org.llrp.ltk.generated.parameters.LLRPCapabilities;
import org.llrp.ltk.generated.parameters.PerAntennaAirProtocol;
import org.llrp.ltk.generated.parameters.ReceiveSensitivityTableEntry;
import org.llrp.ltk.generated.parameters.RegulatoryCapabilities;
import org.llrp.ltk.generated.parameters.TransmitPowerLevelTableEntry;
import org.llrp.ltk.generated.parameters.UHFBandCapabilities;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.LLRPParameter;
import org.llrp.ltk.types.SignedShort;
import org.llrp.ltk.types.UTF8String_UTF_8;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedIntegerArray;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.emulator.internal.model.Radio;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;
import org.nifuda.tagformat.Octets;

/** The answers to GET_READER_CAPABILITIES. LTKJava is slow, so they are encoded once. */
final class Capabilities {
  private final ReaderModel model;
  private final List<Octets> sections;

  Capabilities(Setup setup) {
    model = setup.model();
    sections =
        Stream.of(general(model.device(), setup.utc()), llrp(model), regulatory(model.radio()))
            .map(Capabilities::encode)
            .toList();
  }

  static Octets encode(LLRPParameter parameter) {
    return Octets.of(parameter.encodeBinary().toByteArray());
  }

  /** Writes the section that RequestedData names, or all four for 0. */
  void write(Encoder out, int requested, int version) {
    for (int section = 1; section <= sections.size(); section++) {
      if (requested == 0 || requested == section) {
        out.octets(sections.get(section - 1));
      }
    }
    if (requested == 0 || requested == 4) {
      // The third flag, BlockPermalock, is from LLRP 1.1, which LTKJava does not know.
      out.parameter(
          Parameter.C1G2_LLRP_CAPABILITIES,
          () ->
              out.flags(model.has(Trait.BLOCK_ERASE), model.has(Trait.BLOCK_WRITE), version > 1)
                  .u16(model.limits().filters()));
    }
  }

  private static LLRPParameter general(ReaderModel.Device device, boolean utc) {
    GeneralDeviceCapabilities general = new GeneralDeviceCapabilities();
    general.setMaxNumberOfAntennaSupported(new UnsignedShort(device.antennas()));
    general.setCanSetAntennaProperties(new Bit(false));
    general.setHasUTCClockCapability(new Bit(utc));
    general.setDeviceManufacturerName(new UnsignedInteger(device.vendor()));
    general.setModelName(new UnsignedInteger(device.model()));
    general.setReaderFirmwareVersion(new UTF8String_UTF_8(device.firmware()));
    for (int index = 1; index <= Radio.SENSITIVITIES; index++) {
      ReceiveSensitivityTableEntry entry = new ReceiveSensitivityTableEntry();
      entry.setIndex(new UnsignedShort(index));
      entry.setReceiveSensitivityValue(new SignedShort(Radio.sensitivity(index)));
      general.addToReceiveSensitivityTableEntryList(entry);
    }
    GPIOCapabilities gpio = new GPIOCapabilities();
    gpio.setNumGPIs(new UnsignedShort(device.gpios()));
    gpio.setNumGPOs(new UnsignedShort(device.gpios()));
    general.setGPIOCapabilities(gpio);
    for (int antenna = 1; antenna <= device.antennas(); antenna++) {
      PerAntennaAirProtocol protocols = new PerAntennaAirProtocol();
      protocols.setAntennaID(new UnsignedShort(antenna));
      protocols.setProtocolID(new AirProtocolsArray(AirProtocols.EPCGlobalClass1Gen2));
      general.addToPerAntennaAirProtocolList(protocols);
    }
    return general;
  }

  private static LLRPParameter llrp(ReaderModel model) {
    ReaderModel.Limits limits = model.limits();
    LLRPCapabilities llrp = new LLRPCapabilities();
    llrp.setCanDoRFSurvey(new Bit(false));
    llrp.setCanReportBufferFillWarning(new Bit(model.has(Trait.HOLDING)));
    llrp.setSupportsClientRequestOpSpec(new Bit(false));
    llrp.setCanDoTagInventoryStateAwareSingulation(
        new Bit(model.has(Trait.STATE_AWARE_SINGULATION)));
    llrp.setSupportsEventAndReportHolding(new Bit(model.has(Trait.HOLDING)));
    llrp.setMaxNumPriorityLevelsSupported(new UnsignedByte(limits.priorities()));
    llrp.setClientRequestOpSpecTimeout(new UnsignedShort(0));
    llrp.setMaxNumROSpecs(new UnsignedInteger(limits.roSpecs()));
    llrp.setMaxNumSpecsPerROSpec(new UnsignedInteger(limits.specsPerRoSpec()));
    llrp.setMaxNumInventoryParameterSpecsPerAISpec(new UnsignedInteger(limits.inventorySpecs()));
    llrp.setMaxNumAccessSpecs(new UnsignedInteger(limits.accessSpecs()));
    llrp.setMaxNumOpSpecsPerAccessSpec(new UnsignedInteger(limits.opSpecs()));
    return llrp;
  }

  private static LLRPParameter regulatory(Radio radio) {
    UHFBandCapabilities band = new UHFBandCapabilities();
    for (int index = radio.power().firstIndex(); index <= radio.power().lastIndex(); index++) {
      TransmitPowerLevelTableEntry entry = new TransmitPowerLevelTableEntry();
      entry.setIndex(new UnsignedShort(index));
      entry.setTransmitPowerValue(new SignedShort(radio.power().at(index)));
      band.addToTransmitPowerLevelTableEntryList(entry);
    }
    band.setFrequencyInformation(frequencies(radio.channels()));
    C1G2UHFRFModeTable modes = new C1G2UHFRFModeTable();
    radio.modes().forEach(mode -> modes.addToC1G2UHFRFModeTableEntryList(mode(mode)));
    band.addToAirProtocolUHFRFModeTableList(modes);
    RegulatoryCapabilities regulatory = new RegulatoryCapabilities();
    regulatory.setCountryCode(new UnsignedShort(radio.country()));
    regulatory.setCommunicationsStandard(
        new CommunicationsStandard(radio.standard()) {
          @Override
          public boolean isValidValue(int value) {
            // Real readers give numbers that the standard does not list.
            return true;
          }
        });
    regulatory.setUHFBandCapabilities(band);
    return regulatory;
  }

  private static FrequencyInformation frequencies(Radio.Channels channels) {
    UnsignedIntegerArray kilohertz =
        new UnsignedIntegerArray(
            channels.frequencies().stream()
                .map(UnsignedInteger::new)
                .toArray(UnsignedInteger[]::new));
    FrequencyInformation information = new FrequencyInformation();
    information.setHopping(new Bit(channels.hopping()));
    if (channels.hopping()) {
      FrequencyHopTable table = new FrequencyHopTable();
      table.setHopTableID(new UnsignedByte(channels.hopTableId()));
      table.setFrequency(kilohertz);
      information.addToFrequencyHopTableList(table);
    } else {
      FixedFrequencyTable table = new FixedFrequencyTable();
      table.setFrequency(kilohertz);
      information.setFixedFrequencyTable(table);
    }
    return information;
  }

  private static C1G2UHFRFModeTableEntry mode(Radio.Mode mode) {
    C1G2UHFRFModeTableEntry entry = new C1G2UHFRFModeTableEntry();
    entry.setModeIdentifier(new UnsignedInteger(mode.identifier()));
    entry.setDRValue(new C1G2DRValue(mode.divideRatio()));
    entry.setEPCHAGTCConformance(new Bit(false));
    entry.setMValue(new C1G2MValue(mode.miller()));
    entry.setForwardLinkModulation(new C1G2ForwardLinkModulation(mode.modulation()));
    entry.setSpectralMaskIndicator(new C1G2SpectralMaskIndicator(mode.spectralMask()));
    entry.setBDRValue(new UnsignedInteger(mode.backscatterRate()));
    entry.setPIEValue(new UnsignedInteger(mode.pie()));
    entry.setMinTariValue(new UnsignedInteger(mode.tari()));
    entry.setMaxTariValue(new UnsignedInteger(mode.tari()));
    entry.setStepTariValue(new UnsignedInteger(0));
    return entry;
  }
}
