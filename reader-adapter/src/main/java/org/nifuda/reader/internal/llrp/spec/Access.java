package org.nifuda.reader.internal.llrp.spec;

import java.util.List;
import org.llrp.ltk.generated.enumerations.AccessReportTriggerType;
import org.llrp.ltk.generated.enumerations.AccessSpecState;
import org.llrp.ltk.generated.enumerations.AccessSpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.messages.ADD_ACCESSSPEC;
import org.llrp.ltk.generated.parameters.AccessCommand;
import org.llrp.ltk.generated.parameters.AccessReportSpec;
import org.llrp.ltk.generated.parameters.AccessSpec;
import org.llrp.ltk.generated.parameters.AccessSpecStopTrigger;
import org.llrp.ltk.generated.parameters.C1G2TagSpec;
import org.llrp.ltk.generated.parameters.C1G2TargetTag;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.reader.internal.llrp.wire.Ltk;
import org.nifuda.tagformat.Octets;

/**
 * What an AccessSpec does, and to which tags.
 *
 * @param targets one or two patterns, which must all match
 * @param once whether it runs on one tag, one time, and reports at once
 */
public record Access(
    List<Match> targets, List<? extends Operation> operations, long password, boolean once) {

  /** Returns the message that adds it. Its OpSpecs are numbered from {@code firstOpSpecId}. */
  public ADD_ACCESSSPEC toMessage(int id, int roSpecId, int firstOpSpecId) {
    C1G2TagSpec tags = new C1G2TagSpec();
    targets.forEach(target -> tags.addToC1G2TargetTagList(targetTag(target)));
    AccessCommand command = new AccessCommand();
    command.setAirProtocolTagSpec(tags);
    int opSpecId = firstOpSpecId;
    for (Operation operation : operations) {
      command.addToAccessCommandOpSpecList(
          operation.toOpSpec(new UnsignedShort(opSpecId++), new UnsignedInteger(password)));
    }
    AccessSpecStopTrigger stop = new AccessSpecStopTrigger();
    stop.setAccessSpecStopTrigger(
        new AccessSpecStopTriggerType(
            once ? AccessSpecStopTriggerType.Operation_Count : AccessSpecStopTriggerType.Null));
    stop.setOperationCountValue(new UnsignedShort(once ? 1 : 0));
    AccessReportSpec report = new AccessReportSpec();
    report.setAccessReportTrigger(
        new AccessReportTriggerType(
            once
                ? AccessReportTriggerType.End_Of_AccessSpec
                : AccessReportTriggerType.Whenever_ROReport_Is_Generated));

    AccessSpec spec = new AccessSpec();
    spec.setAccessSpecID(new UnsignedInteger(id));
    spec.setAntennaID(new UnsignedShort(0));
    spec.setProtocolID(new AirProtocols(AirProtocols.EPCGlobalClass1Gen2));
    spec.setCurrentState(new AccessSpecState(AccessSpecState.Disabled));
    // Tied to our ROSpec, so that if the link dies no other client's inventory sets it off.
    spec.setROSpecID(new UnsignedInteger(roSpecId));
    spec.setAccessSpecStopTrigger(stop);
    spec.setAccessCommand(command);
    spec.setAccessReportSpec(report);
    if (operations.stream().anyMatch(Operation.PairWrite.class::isInstance)) {
      spec.addToCustomList(Impinj.twoWordBlockWrite());
    }
    ADD_ACCESSSPEC message = new ADD_ACCESSSPEC();
    message.setAccessSpec(spec);
    return message;
  }

  private static C1G2TargetTag targetTag(Match match) {
    C1G2TargetTag target = new C1G2TargetTag();
    target.setMB(Match.memoryBank(match.bank()));
    target.setMatch(new Bit(true));
    target.setPointer(new UnsignedShort(match.pointer()));
    target.setTagMask(Ltk.bits(Octets.parse("FF".repeat(match.data().length()))));
    target.setTagData(Ltk.bits(match.data()));
    return target;
  }
}
