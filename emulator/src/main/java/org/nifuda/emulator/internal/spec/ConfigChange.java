package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.ACCESS_REPORT_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.ANTENNA_CONFIGURATION;
import static org.nifuda.emulator.internal.wire.Parameter.ANTENNA_PROPERTIES;
import static org.nifuda.emulator.internal.wire.Parameter.EVENTS_AND_REPORTS;
import static org.nifuda.emulator.internal.wire.Parameter.EVENT_NOTIFICATION_STATE;
import static org.nifuda.emulator.internal.wire.Parameter.GPI_PORT_CURRENT_STATE;
import static org.nifuda.emulator.internal.wire.Parameter.GPO_WRITE_DATA;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_ACCESS_SPEC_CONFIGURATION;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_LINK_MONITOR;
import static org.nifuda.emulator.internal.wire.Parameter.KEEPALIVE_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.READER_EVENT_NOTIFICATION_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.RO_REPORT_SPEC;

import java.util.List;
import java.util.Optional;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;

/**
 * A whole SET_READER_CONFIG, checked before any of it takes effect.
 *
 * @param keepalive milliseconds between keepalives; 0 for none
 * @param linkDownThreshold unanswered keepalives after which the link is closed; 0 for never
 */
public record ConfigChange(
    boolean reset,
    List<Switch> events,
    List<AntennaSettings> antennas,
    Optional<ReportSpec> report,
    Optional<Boolean> accessReportAtOnce,
    Optional<Long> keepalive,
    List<Switch> outputs,
    List<Switch> inputsEnabled,
    Optional<Boolean> hold,
    Optional<Integer> linkDownThreshold,
    Optional<AccessTuning> tuning) {
  /** A port or an event type, turned on or off. */
  public record Switch(int number, boolean on) {}

  public static ConfigChange read(Decoder in) {
    boolean reset = Fields.paddedFlag(in, "ResetToFactoryDefault");
    List<Switch> events =
        in.optional(
                READER_EVENT_NOTIFICATION_SPEC,
                part ->
                    part.list(1, Fields.MANY, ConfigChange::readEvent, EVENT_NOTIFICATION_STATE))
            .orElse(List.of());
    in.list(0, Fields.MANY, ConfigChange::refuse, ANTENNA_PROPERTIES);
    return new ConfigChange(
        reset,
        events,
        in.list(0, Fields.MANY, AntennaSettings::read, ANTENNA_CONFIGURATION),
        in.optional(RO_REPORT_SPEC, ReportSpec::read),
        in.optional(ACCESS_REPORT_SPEC, AccessSpec::readReportAtOnce),
        in.optional(KEEPALIVE_SPEC, ConfigChange::readKeepalive),
        in.list(0, Fields.MANY, ConfigChange::readOutput, GPO_WRITE_DATA),
        in.list(0, Fields.MANY, ConfigChange::readInput, GPI_PORT_CURRENT_STATE),
        in.optional(EVENTS_AND_REPORTS, ConfigChange::readHold),
        in.optional(IMPINJ_LINK_MONITOR, ConfigChange::readLinkMonitor),
        in.optional(IMPINJ_ACCESS_SPEC_CONFIGURATION, AccessTuning::read));
  }

  private static Switch readEvent(Decoder in) {
    return new Switch(
        in.field("EventType", 16, 0, Fields.byVersion(in, 8, 9)),
        Fields.paddedFlag(in, "NotificationState"));
  }

  private static Object refuse(Decoder in) {
    throw Fields.unsupported(in);
  }

  private static long readKeepalive(Decoder in) {
    boolean periodic = in.field("KeepaliveTriggerType", 8, 0, 1) == 1;
    long period = in.wide("PeriodicTriggerValue", 32);
    in.check(!periodic || period > 0, "a period cannot be 0");
    return periodic ? period : 0;
  }

  private static Switch readOutput(Decoder in) {
    return new Switch(Fields.port(in, "GPOPortNumber"), Fields.paddedFlag(in, "GPOData"));
  }

  private static Switch readInput(Decoder in) {
    Switch input = new Switch(Fields.port(in, "GPIPortNum"), Fields.paddedFlag(in, "GPIConfig"));
    in.field("GPIState", 8);
    return input;
  }

  private static boolean readHold(Decoder in) {
    boolean hold = Fields.paddedFlag(in, "HoldEventsAndReportsUponReconnect");
    in.check(!hold || in.model().has(Trait.HOLDING), "this reader cannot hold reports");
    return hold;
  }

  private static int readLinkMonitor(Decoder in) {
    boolean on = in.field("LinkMonitorMode", 16, 0, 1) == 1;
    int threshold = in.field("LinkDownThreshold", 16);
    return on ? threshold : 0;
  }
}
