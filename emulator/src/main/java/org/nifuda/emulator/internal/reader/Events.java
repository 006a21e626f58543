package org.nifuda.emulator.internal.reader;

import java.util.function.Consumer;
import org.llrp.ltk.generated.enumerations.AISpecEventType;
import org.llrp.ltk.generated.enumerations.AntennaEventType;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.enumerations.ROSpecEventType;
import org.llrp.ltk.generated.parameters.AISpecEvent;
import org.llrp.ltk.generated.parameters.AntennaEvent;
import org.llrp.ltk.generated.parameters.ConnectionAttemptEvent;
import org.llrp.ltk.generated.parameters.ConnectionCloseEvent;
import org.llrp.ltk.generated.parameters.GPIEvent;
import org.llrp.ltk.generated.parameters.HoppingEvent;
import org.llrp.ltk.generated.parameters.ROSpecEvent;
import org.llrp.ltk.generated.parameters.ReportBufferLevelWarningEvent;
import org.llrp.ltk.generated.parameters.ReportBufferOverflowErrorEvent;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.LLRPParameter;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.MessageType;
import org.nifuda.emulator.internal.wire.Parameter;

/** Builds the READER_EVENT_NOTIFICATIONs, and sends those that the client has turned on. */
final class Events {
  // LLRP's EventType.
  static final int HOPPING = 0;
  static final int GPI = 1;
  static final int RO_SPEC = 2;
  static final int BUFFER_WARNING = 3;
  static final int READER_EXCEPTION = 4;
  static final int AI_SPEC = 6;
  static final int AI_SPEC_WITH_DETAILS = 7;
  static final int ANTENNA = 8;
  static final int SPEC_LOOP = 9;

  private final ReaderClock clock;
  private final Config config;
  private final Outbox outbox;

  Events(ReaderClock clock, Config config, Outbox outbox) {
    this.clock = clock;
    this.config = config;
    this.outbox = outbox;
  }

  Encoder connectionAttempt(int status) {
    ConnectionAttemptEvent event = new ConnectionAttemptEvent();
    event.setStatus(new ConnectionAttemptStatusType(status));
    return notification(event);
  }

  Encoder connectionClose() {
    return notification(new ConnectionCloseEvent());
  }

  void bufferOverflow() {
    outbox.event(notification(new ReportBufferOverflowErrorEvent()));
  }

  void bufferWarning(int percent) {
    ReportBufferLevelWarningEvent event = new ReportBufferLevelWarningEvent();
    event.setReportBufferPercentageFull(new UnsignedByte(percent));
    send(BUFFER_WARNING, event);
  }

  void hop(int hopTable, int channel) {
    HoppingEvent event = new HoppingEvent();
    event.setHopTableID(new UnsignedShort(hopTable));
    event.setNextChannelIndex(new UnsignedShort(channel));
    send(HOPPING, event);
  }

  void gpi(int port, boolean level) {
    GPIEvent event = new GPIEvent();
    event.setGPIPortNumber(new UnsignedShort(port));
    event.setGPIEvent(new Bit(level));
    send(GPI, event);
  }

  void antenna(int antenna, boolean connected) {
    AntennaEvent event = new AntennaEvent();
    event.setEventType(new AntennaEventType(connected ? 1 : 0));
    event.setAntennaID(new UnsignedShort(antenna));
    send(ANTENNA, event);
  }

  void roSpecStarted(long id) {
    roSpec(ROSpecEventType.Start_Of_ROSpec, id, 0);
  }

  /** Tells of the end of a ROSpec; {@code preemptedBy} is 0 unless another took its place. */
  void roSpecEnded(long id, long preemptedBy) {
    roSpec(
        preemptedBy == 0 ? ROSpecEventType.End_Of_ROSpec : ROSpecEventType.Preemption_Of_ROSpec,
        id,
        preemptedBy);
  }

  void aiSpecEnded(long roSpecId, int specIndex) {
    AISpecEvent event = new AISpecEvent();
    event.setEventType(new AISpecEventType(AISpecEventType.End_Of_AISpec));
    event.setROSpecID(new UnsignedInteger(roSpecId));
    event.setSpecIndex(new UnsignedShort(specIndex));
    // The details are optional, and there are no slots here to count.
    send(config.notifies(AI_SPEC) ? AI_SPEC : AI_SPEC_WITH_DETAILS, event);
  }

  void specLoop(long roSpecId, long loopsDone) {
    if (config.notifies(SPEC_LOOP)) {
      outbox.event(
          envelope(
              out ->
                  out.parameter(
                      Parameter.SPEC_LOOP_EVENT, () -> out.u32(roSpecId).u32(loopsDone))));
    }
  }

  private void roSpec(int type, long id, long preemptedBy) {
    ROSpecEvent event = new ROSpecEvent();
    event.setEventType(new ROSpecEventType(type));
    event.setROSpecID(new UnsignedInteger(id));
    event.setPreemptingROSpecID(new UnsignedInteger(preemptedBy));
    send(RO_SPEC, event);
  }

  private void send(int eventType, LLRPParameter event) {
    if (config.notifies(eventType)) {
      outbox.event(notification(event));
    }
  }

  private Encoder notification(LLRPParameter event) {
    return envelope(out -> out.octets(Capabilities.encode(event)));
  }

  private Encoder envelope(Consumer<Encoder> event) {
    Encoder out = new Encoder(MessageType.READER_EVENT_NOTIFICATION);
    Parameter time = clock.isUtc() ? Parameter.UTC_TIMESTAMP : Parameter.UPTIME;
    return out.parameter(
        Parameter.READER_EVENT_NOTIFICATION_DATA,
        () -> event.accept(out.parameter(time, () -> out.u64(clock.timestamp()))));
  }
}
