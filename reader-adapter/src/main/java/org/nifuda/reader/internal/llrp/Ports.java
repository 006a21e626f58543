package org.nifuda.reader.internal.llrp;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.llrp.ltk.generated.enumerations.GPIPortState;
import org.llrp.ltk.generated.enumerations.GetReaderConfigRequestedData;
import org.llrp.ltk.generated.messages.GET_READER_CONFIG;
import org.llrp.ltk.generated.messages.SET_READER_CONFIG;
import org.llrp.ltk.generated.parameters.GPIPortCurrentState;
import org.llrp.ltk.generated.parameters.GPOWriteData;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.llrp.spec.Capabilities;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.Request;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.reader.internal.llrp.wire.Tlv;

/** A reader's connectors: its inputs, its outputs and its antennas. */
record Ports(Link link, Capabilities capabilities, Duration timeout) {
  private static final int ANTENNA_PROPERTIES = 221;
  private static final int GPI_PORT_CURRENT_STATE = 225;
  // A Speedway can take ten seconds to test its antennas.
  private static final Duration ANTENNA_TEST = Duration.ofSeconds(10);

  static SET_READER_CONFIG setConfig() {
    SET_READER_CONFIG config = new SET_READER_CONFIG();
    config.setResetToFactoryDefault(new Bit(false));
    return config;
  }

  /** Switches an input on, which readers leave off, so that it raises events. */
  void enableInput(int port) throws ReaderException {
    require("input", port, capabilities.inputs());
    GPIPortCurrentState state = new GPIPortCurrentState();
    state.setGPIPortNum(new UnsignedShort(port));
    state.setConfig(new Bit(true));
    state.setState(new GPIPortState(GPIPortState.Unknown));
    SET_READER_CONFIG config = setConfig();
    config.addToGPIPortCurrentStateList(state);
    link.call(config);
  }

  /** Returns the level of each input that is switched on. */
  Map<Integer, Boolean> inputs() throws ReaderException {
    Map<Integer, Boolean> levels = new TreeMap<>();
    if (capabilities.inputs() > 0) {
      ByteBuf frame = query(GetReaderConfigRequestedData.GPIPortCurrentState, timeout);
      // port:16 | enabled:1, reserved:7 | state:8 (0 low, 1 high, 2 unknown)
      for (Tlv input : parameters(frame, GPI_PORT_CURRENT_STATE, 4)) {
        int state = frame.getUnsignedByte(input.value() + 3);
        if (state < 2) {
          levels.put(frame.getUnsignedShort(input.value()), state == 1);
        }
      }
    }
    return levels;
  }

  void setOutput(int port, boolean high) throws ReaderException {
    require("output", port, capabilities.outputs());
    GPOWriteData data = new GPOWriteData();
    data.setGPOPortNumber(new UnsignedShort(port));
    data.setGPOData(new Bit(high));
    SET_READER_CONFIG config = setConfig();
    config.addToGPOWriteDataList(data);
    link.call(config);
  }

  /** Returns nothing if the reader refuses to tell. */
  Optional<List<Integer>> connectedAntennas() throws ReaderException {
    ByteBuf frame;
    try {
      frame = query(GetReaderConfigRequestedData.AntennaProperties, timeout.plus(ANTENNA_TEST));
    } catch (ReaderException e) {
      if (e.reason() != ReaderException.Reason.REFUSED) {
        throw e;
      }
      return Optional.empty();
    }
    // connected:1, reserved:7 | antenna:16 | gain:16
    return Optional.of(
        parameters(frame, ANTENNA_PROPERTIES, 3).stream()
            .filter(antenna -> frame.getByte(antenna.value()) < 0)
            .map(antenna -> frame.getUnsignedShort(antenna.value() + 1))
            .toList());
  }

  private ByteBuf query(int requestedData, Duration limit) throws ReaderException {
    GET_READER_CONFIG request = new GET_READER_CONFIG();
    request.setRequestedData(new GetReaderConfigRequestedData(requestedData));
    request.setAntennaID(new UnsignedShort(0));
    request.setGPIPortNum(new UnsignedShort(0));
    request.setGPOPortNum(new UnsignedShort(0));
    Response response = link.ask(Request.of(request), limit);
    if (!response.isSuccess()) {
      throw link.refusal(request.getName(), response);
    }
    return response.buffer();
  }

  private static List<Tlv> parameters(ByteBuf frame, int type, int shortest) {
    return Tlv.all(Tlv.inMessage(frame, 0), type, shortest).toList();
  }

  private static void require(String kind, int port, int count) {
    if (port < 1 || port > count) {
      throw new IllegalArgumentException(
          "this reader has no "
              + kind
              + " "
              + port
              + (count == 0 ? ", nor any other" : ", only 1 to " + count));
    }
  }
}
