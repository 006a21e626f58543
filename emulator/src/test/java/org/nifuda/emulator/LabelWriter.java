package org.nifuda.emulator;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.LLRPMessageFactory;
import org.llrp.ltk.generated.enumerations.AISpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.AccessSpecState;
import org.llrp.ltk.generated.enumerations.AccessSpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.enumerations.C1G2WriteResultType;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecState;
import org.llrp.ltk.generated.enumerations.ROSpecStopTriggerType;
import org.llrp.ltk.generated.messages.ADD_ACCESSSPEC;
import org.llrp.ltk.generated.messages.ADD_ROSPEC;
import org.llrp.ltk.generated.messages.ENABLE_ACCESSSPEC;
import org.llrp.ltk.generated.messages.ENABLE_ROSPEC;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.AISpecStopTrigger;
import org.llrp.ltk.generated.parameters.AccessCommand;
import org.llrp.ltk.generated.parameters.AccessSpec;
import org.llrp.ltk.generated.parameters.AccessSpecStopTrigger;
import org.llrp.ltk.generated.parameters.C1G2TagSpec;
import org.llrp.ltk.generated.parameters.C1G2TargetTag;
import org.llrp.ltk.generated.parameters.C1G2Write;
import org.llrp.ltk.generated.parameters.C1G2WriteOpSpecResult;
import org.llrp.ltk.generated.parameters.InventoryParameterSpec;
import org.llrp.ltk.generated.parameters.ROBoundarySpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.ROSpecStartTrigger;
import org.llrp.ltk.generated.parameters.ROSpecStopTrigger;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.BitArray_HEX;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.TwoBitField;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.llrp.ltk.types.UnsignedShortArray;
import org.llrp.ltk.types.UnsignedShortArray_HEX;

/** A user's program in plain LTKJava: writes words to the user memory of the first tag it finds. */
final class LabelWriter {
  private static final UnsignedInteger ID = new UnsignedInteger(1);
  private static final UnsignedInteger ZERO = new UnsignedInteger(0);
  private static final AirProtocols GEN2 = new AirProtocols(AirProtocols.EPCGlobalClass1Gen2);

  private LabelWriter() {}

  static boolean write(int port, String words) throws IOException, InvalidLLRPMessageException {
    ENABLE_ACCESSSPEC enableAccess = new ENABLE_ACCESSSPEC();
    enableAccess.setAccessSpecID(ID);
    ENABLE_ROSPEC enableInventory = new ENABLE_ROSPEC();
    enableInventory.setROSpecID(ID);
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket.setSoTimeout(20_000);
      DataInputStream in = new DataInputStream(socket.getInputStream());
      receive(in);
      for (LLRPMessage request :
          List.of(addAccessSpec(words), enableAccess, addRoSpec(), enableInventory)) {
        socket.getOutputStream().write(request.encodeBinary());
        receive(in);
      }
      TagReportData tag = ((RO_ACCESS_REPORT) receive(in)).getTagReportDataList().get(0);
      C1G2WriteOpSpecResult result =
          (C1G2WriteOpSpecResult) tag.getAccessCommandOpSpecResultList().get(0);
      return result.getResult().intValue() == C1G2WriteResultType.Success;
    }
  }

  private static LLRPMessage receive(DataInputStream in)
      throws IOException, InvalidLLRPMessageException {
    byte[] start = in.readNBytes(6);
    byte[] frame = Arrays.copyOf(start, ByteBuffer.wrap(start).getInt(2));
    in.readFully(frame, 6, frame.length - 6);
    return LLRPMessageFactory.createLLRPMessage(frame);
  }

  private static LLRPMessage addAccessSpec(String words) {
    C1G2TargetTag anyTag = new C1G2TargetTag();
    anyTag.setMB(new TwoBitField("1"));
    anyTag.setMatch(new Bit(true));
    anyTag.setPointer(new UnsignedShort(0));
    anyTag.setTagMask(new BitArray_HEX());
    anyTag.setTagData(new BitArray_HEX());
    C1G2TagSpec tagSpec = new C1G2TagSpec();
    tagSpec.addToC1G2TargetTagList(anyTag);
    C1G2Write write = new C1G2Write();
    write.setOpSpecID(new UnsignedShort(1));
    write.setAccessPassword(ZERO);
    write.setMB(new TwoBitField("3"));
    write.setWordPointer(new UnsignedShort(0));
    write.setWriteData(new UnsignedShortArray_HEX(words));
    AccessCommand command = new AccessCommand();
    command.setAirProtocolTagSpec(tagSpec);
    command.addToAccessCommandOpSpecList(write);
    AccessSpecStopTrigger once = new AccessSpecStopTrigger();
    once.setAccessSpecStopTrigger(
        new AccessSpecStopTriggerType(AccessSpecStopTriggerType.Operation_Count));
    once.setOperationCountValue(new UnsignedShort(1));
    AccessSpec spec = new AccessSpec();
    spec.setAccessSpecID(ID);
    spec.setAntennaID(new UnsignedShort(0));
    spec.setProtocolID(GEN2);
    spec.setCurrentState(new AccessSpecState(AccessSpecState.Disabled));
    spec.setROSpecID(ZERO);
    spec.setAccessSpecStopTrigger(once);
    spec.setAccessCommand(command);
    ADD_ACCESSSPEC message = new ADD_ACCESSSPEC();
    message.setAccessSpec(spec);
    return message;
  }

  private static LLRPMessage addRoSpec() {
    ROSpecStartTrigger start = new ROSpecStartTrigger();
    start.setROSpecStartTriggerType(new ROSpecStartTriggerType(ROSpecStartTriggerType.Immediate));
    ROSpecStopTrigger stop = new ROSpecStopTrigger();
    stop.setROSpecStopTriggerType(new ROSpecStopTriggerType(ROSpecStopTriggerType.Null));
    stop.setDurationTriggerValue(ZERO);
    ROBoundarySpec boundary = new ROBoundarySpec();
    boundary.setROSpecStartTrigger(start);
    boundary.setROSpecStopTrigger(stop);
    AISpecStopTrigger never = new AISpecStopTrigger();
    never.setAISpecStopTriggerType(new AISpecStopTriggerType(AISpecStopTriggerType.Null));
    never.setDurationTrigger(ZERO);
    InventoryParameterSpec inventory = new InventoryParameterSpec();
    inventory.setInventoryParameterSpecID(new UnsignedShort(1));
    inventory.setProtocolID(GEN2);
    AISpec aiSpec = new AISpec();
    aiSpec.setAntennaIDs(new UnsignedShortArray("1"));
    aiSpec.setAISpecStopTrigger(never);
    aiSpec.addToInventoryParameterSpecList(inventory);
    ROSpec spec = new ROSpec();
    spec.setROSpecID(ID);
    spec.setPriority(new UnsignedByte(0));
    spec.setCurrentState(new ROSpecState(ROSpecState.Disabled));
    spec.setROBoundarySpec(boundary);
    spec.addToSpecParameterList(aiSpec);
    ADD_ROSPEC message = new ADD_ROSPEC();
    message.setROSpec(spec);
    return message;
  }
}
