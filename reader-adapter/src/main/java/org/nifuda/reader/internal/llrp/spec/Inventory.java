package org.nifuda.reader.internal.llrp.spec;

import java.time.Duration;
import java.util.List;
import org.llrp.ltk.generated.enumerations.AISpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.enumerations.C1G2StateUnawareAction;
import org.llrp.ltk.generated.enumerations.C1G2TruncateAction;
import org.llrp.ltk.generated.enumerations.ROReportTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecStopTriggerType;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.AISpecStopTrigger;
import org.llrp.ltk.generated.parameters.AntennaConfiguration;
import org.llrp.ltk.generated.parameters.C1G2Filter;
import org.llrp.ltk.generated.parameters.C1G2InventoryCommand;
import org.llrp.ltk.generated.parameters.C1G2RFControl;
import org.llrp.ltk.generated.parameters.C1G2SingulationControl;
import org.llrp.ltk.generated.parameters.C1G2TagInventoryMask;
import org.llrp.ltk.generated.parameters.C1G2TagInventoryStateUnawareFilterAction;
import org.llrp.ltk.generated.parameters.InventoryParameterSpec;
import org.llrp.ltk.generated.parameters.RFTransmitter;
import org.llrp.ltk.generated.parameters.ROBoundarySpec;
import org.llrp.ltk.generated.parameters.ROReportSpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.ROSpecStartTrigger;
import org.llrp.ltk.generated.parameters.ROSpecStopTrigger;
import org.llrp.ltk.generated.parameters.TagReportContentSelector;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.llrp.ltk.types.UnsignedShortArray;
import org.nifuda.reader.internal.llrp.wire.Ltk;

/**
 * What an ROSpec does. It runs when started, and ends by itself: one that outlives its link stops.
 *
 * @param filters all must match
 * @param antennas in the order to use them
 */
public record Inventory(List<Match> filters, int session, List<Integer> antennas, Duration dwell) {
  // Bounds what the reader must hold, without a message for each read.
  private static final int TAGS_PER_REPORT = 256;
  private static final int TAG_POPULATION = 32;

  /** Returns the ROSpec, for the {@code turn}th of the chosen channels. */
  public ROSpec toRoSpec(Radio radio, int turn) {
    InventoryParameterSpec parameters = new InventoryParameterSpec();
    parameters.setInventoryParameterSpecID(new UnsignedShort(1));
    parameters.setProtocolID(new AirProtocols(AirProtocols.EPCGlobalClass1Gen2));
    UnsignedShortArray antennaIds = new UnsignedShortArray();
    C1G2InventoryCommand command = command(radio);
    for (int antenna : antennas) {
      antennaIds.add(new UnsignedShort(antenna));
      AntennaConfiguration configuration = new AntennaConfiguration();
      configuration.setAntennaID(new UnsignedShort(antenna));
      Integer power = radio.powerIndexes().get(antenna);
      if (power != null) {
        List<Integer> channels = radio.channelIndexes();
        RFTransmitter transmitter = new RFTransmitter();
        transmitter.setHopTableID(new UnsignedShort(radio.hopTableId()));
        transmitter.setChannelIndex(
            new UnsignedShort(channels.get(Math.floorMod(turn, channels.size()))));
        transmitter.setTransmitPower(new UnsignedShort(power));
        configuration.setRFTransmitter(transmitter);
      }
      configuration.addToAirProtocolInventoryCommandSettingsList(command);
      parameters.addToAntennaConfigurationList(configuration);
    }
    // A duration is the one stop trigger that every make is known to take.
    AISpecStopTrigger stop = new AISpecStopTrigger();
    stop.setAISpecStopTriggerType(new AISpecStopTriggerType(AISpecStopTriggerType.Duration));
    stop.setDurationTrigger(new UnsignedInteger(dwell.toMillis()));
    AISpec aiSpec = new AISpec();
    aiSpec.setAntennaIDs(antennaIds);
    aiSpec.setAISpecStopTrigger(stop);
    aiSpec.addToInventoryParameterSpecList(parameters);

    ROSpec spec = new ROSpec();
    spec.setPriority(new UnsignedByte(0));
    spec.setROBoundarySpec(boundary());
    spec.addToSpecParameterList(aiSpec);
    spec.setROReportSpec(reportSpec());
    return spec;
  }

  private C1G2InventoryCommand command(Radio radio) {
    C1G2InventoryCommand command = new C1G2InventoryCommand();
    command.setTagInventoryStateAware(new Bit(false));
    for (Match match : filters) {
      command.addToC1G2FilterList(filter(match, command.getC1G2FilterList().isEmpty()));
    }
    Integer mode = radio.mode();
    if (mode != null) {
      C1G2RFControl control = new C1G2RFControl();
      // The standard says an index, but readers expect the mode's identifier.
      control.setModeIndex(new UnsignedShort(mode));
      control.setTari(new UnsignedShort(0));
      command.setC1G2RFControl(control);
    }
    C1G2SingulationControl singulation = new C1G2SingulationControl();
    singulation.setSession(Ltk.twoBits(session));
    singulation.setTagPopulation(new UnsignedShort(TAG_POPULATION));
    singulation.setTagTransitTime(new UnsignedInteger(0));
    command.setC1G2SingulationControl(singulation);
    return command;
  }

  private static C1G2Filter filter(Match match, boolean first) {
    C1G2TagInventoryMask mask = new C1G2TagInventoryMask();
    mask.setMB(Match.memoryBank(match.bank()));
    mask.setPointer(new UnsignedShort(match.pointer()));
    mask.setTagMask(
        Ltk.bits(match.data().slice(0, Math.min(match.data().length(), Match.MAX_FILTER_OCTETS))));
    C1G2TagInventoryStateUnawareFilterAction action =
        new C1G2TagInventoryStateUnawareFilterAction();
    action.setAction(
        new C1G2StateUnawareAction(
            first
                ? C1G2StateUnawareAction.Select_Unselect
                : C1G2StateUnawareAction.DoNothing_Unselect));
    C1G2Filter filter = new C1G2Filter();
    // A Speedway takes no other value.
    filter.setT(new C1G2TruncateAction(C1G2TruncateAction.Unspecified));
    filter.setC1G2TagInventoryMask(mask);
    filter.setC1G2TagInventoryStateUnawareFilterAction(action);
    return filter;
  }

  private static ROBoundarySpec boundary() {
    ROSpecStartTrigger start = new ROSpecStartTrigger();
    start.setROSpecStartTriggerType(new ROSpecStartTriggerType(ROSpecStartTriggerType.Null));
    ROSpecStopTrigger stop = new ROSpecStopTrigger();
    stop.setROSpecStopTriggerType(new ROSpecStopTriggerType(ROSpecStopTriggerType.Null));
    stop.setDurationTriggerValue(new UnsignedInteger(0));
    ROBoundarySpec boundary = new ROBoundarySpec();
    boundary.setROSpecStartTrigger(start);
    boundary.setROSpecStopTrigger(stop);
    return boundary;
  }

  static ROReportSpec reportSpec() {
    Bit on = new Bit(true);
    Bit off = new Bit(false);
    TagReportContentSelector content = new TagReportContentSelector();
    content.setEnableROSpecID(on);
    content.setEnableSpecIndex(off);
    content.setEnableInventoryParameterSpecID(off);
    content.setEnableAntennaID(on);
    content.setEnableChannelIndex(off);
    content.setEnablePeakRSSI(on);
    content.setEnableFirstSeenTimestamp(off);
    content.setEnableLastSeenTimestamp(off);
    content.setEnableTagSeenCount(on);
    content.setEnableAccessSpecID(off);
    ROReportSpec report = new ROReportSpec();
    report.setROReportTrigger(
        new ROReportTriggerType(ROReportTriggerType.Upon_N_Tags_Or_End_Of_ROSpec));
    report.setN(new UnsignedShort(TAGS_PER_REPORT));
    report.setTagReportContentSelector(content);
    return report;
  }
}
