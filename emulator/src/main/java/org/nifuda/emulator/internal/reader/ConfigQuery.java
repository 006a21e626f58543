package org.nifuda.emulator.internal.reader;

import static org.nifuda.emulator.internal.wire.Parameter.ACCESS_REPORT_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.ANTENNA_PROPERTIES;
import static org.nifuda.emulator.internal.wire.Parameter.CONFIGURATION_STATE_VALUE;
import static org.nifuda.emulator.internal.wire.Parameter.EVENTS_AND_REPORTS;
import static org.nifuda.emulator.internal.wire.Parameter.EVENT_NOTIFICATION_STATE;
import static org.nifuda.emulator.internal.wire.Parameter.GPI_PORT_CURRENT_STATE;
import static org.nifuda.emulator.internal.wire.Parameter.GPO_WRITE_DATA;
import static org.nifuda.emulator.internal.wire.Parameter.IDENTIFICATION;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_LINK_MONITOR;
import static org.nifuda.emulator.internal.wire.Parameter.KEEPALIVE_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.READER_EVENT_NOTIFICATION_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.ZEBRA_SETTING;

import java.util.List;
import java.util.stream.IntStream;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Dialect;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;
import org.nifuda.tagformat.Octets;

/**
 * A GET_READER_CONFIG. In each field 0 means all.
 *
 * @param requested LLRP's RequestedData, whose numbers are not in the order of the response
 */
record ConfigQuery(Dialect dialect, int requested, int antenna, int input, int output) {
  /** A locally administered MAC address, as an EUI-64. */
  private static final Octets READER_ID = Octets.parse("02 00 00 FF FE 00 00 01");

  static ConfigQuery read(Decoder in) {
    ReaderModel.Device device = in.model().device();
    int antenna = in.field("AntennaID", 16);
    int requested = in.field("RequestedData", 8, 0, 11);
    in.check(
        antenna <= device.antennas() || (requested != 0 && requested != 2 && requested != 3),
        "this reader has no antenna " + antenna);
    int input =
        in.field("GPIPortNum", 16, 0, requested == 0 || requested == 9 ? device.gpios() : 0xFFFF);
    int output =
        in.field("GPOPortNum", 16, 0, requested == 0 || requested == 10 ? device.gpios() : 0xFFFF);
    return new ConfigQuery(in.dialect(), requested, antenna, input, output);
  }

  void answer(Encoder out, Config config, Ports ports) {
    ReaderModel.Device device = dialect.model().device();
    single(out, 1, IDENTIFICATION, () -> out.u8(0).u16(READER_ID.length()).octets(READER_ID));
    for (int id : each(2, antenna, device.antennas())) {
      out.parameter(
          ANTENNA_PROPERTIES, () -> out.flags(ports.isAntennaConnected(id)).u16(id).u16(0));
    }
    each(3, antenna, device.antennas()).forEach(id -> config.antenna(id).write(out, dialect));
    single(out, 5, READER_EVENT_NOTIFICATION_SPEC, () -> writeEvents(out, config));
    if (wants(4)) {
      config.report().write(out, dialect);
    }
    single(out, 6, ACCESS_REPORT_SPEC, () -> out.u8(config.accessReportAtOnce() ? 1 : 0));
    single(out, 7, CONFIGURATION_STATE_VALUE, () -> out.u32(config.stateValue()));
    single(
        out,
        8,
        KEEPALIVE_SPEC,
        () -> out.u8(config.keepalive() > 0 ? 1 : 0).u32(config.keepalive()));
    for (int port : each(9, input, device.gpios())) {
      out.parameter(
          GPI_PORT_CURRENT_STATE,
          () -> out.u16(port).flags(config.isInputEnabled(port)).u8(ports.input(port) ? 1 : 0));
    }
    for (int port : each(10, output, device.gpios())) {
      out.parameter(GPO_WRITE_DATA, () -> out.u16(port).flags(ports.output(port)));
    }
    single(out, 11, EVENTS_AND_REPORTS, () -> out.flags(config.holds()));
    if (requested == 0) {
      writeCustom(out, config);
    }
  }

  private void writeEvents(Encoder out, Config config) {
    int last = dialect.version() == 1 ? Events.ANTENNA : Events.SPEC_LOOP;
    IntStream.rangeClosed(0, last)
        .forEach(
            type ->
                out.parameter(
                    EVENT_NOTIFICATION_STATE, () -> out.u16(type).flags(config.notifies(type))));
  }

  private void writeCustom(Encoder out, Config config) {
    if (dialect.impinjExtensions()) {
      int threshold = config.linkDownThreshold();
      out.parameter(IMPINJ_LINK_MONITOR, () -> out.u16(threshold > 0 ? 1 : 0).u16(threshold));
      config.tuning().write(out);
    }
    if (dialect.model().has(Trait.ZEBRA)) {
      out.parameter(ZEBRA_SETTING, () -> out.u8(0));
    }
  }

  private boolean wants(int data) {
    return requested == 0 || requested == data;
  }

  private void single(Encoder out, int data, Parameter parameter, Runnable value) {
    if (wants(data)) {
      out.parameter(parameter, value);
    }
  }

  private List<Integer> each(int data, int chosen, int count) {
    return IntStream.rangeClosed(1, count)
        .filter(port -> wants(data) && (chosen == 0 || chosen == port))
        .boxed()
        .toList();
  }
}
