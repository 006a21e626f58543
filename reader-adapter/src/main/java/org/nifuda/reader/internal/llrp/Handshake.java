package org.nifuda.reader.internal.llrp;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import org.llrp.ltk.generated.enumerations.GetReaderCapabilitiesRequestedData;
import org.llrp.ltk.generated.enumerations.KeepaliveTriggerType;
import org.llrp.ltk.generated.enumerations.NotificationEventType;
import org.llrp.ltk.generated.messages.ENABLE_EVENTS_AND_REPORTS;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES;
import org.llrp.ltk.generated.messages.SET_READER_CONFIG;
import org.llrp.ltk.generated.parameters.EventNotificationState;
import org.llrp.ltk.generated.parameters.KeepaliveSpec;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationSpec;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.UnsignedInteger;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.Waits;
import org.nifuda.reader.internal.llrp.spec.Capabilities;
import org.nifuda.reader.internal.llrp.spec.CapabilitiesDecoder;
import org.nifuda.reader.internal.llrp.spec.Impinj;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.Notice;
import org.nifuda.reader.internal.llrp.wire.Request;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.tagformat.Octets;

/** The requests that take a new link from the reader's greeting to readiness. */
record Handshake(Link link, LlrpSettings settings) {
  // Readers that do not know a message should say so, but need not be trusted to.
  private static final Duration PROBE = Duration.ofSeconds(2);

  /** Waits for the ConnectionAttemptEvent. Until it has come, the client must send nothing. */
  void awaitGreeting(BlockingQueue<Notice> greeting) throws ReaderException {
    Notice notice = Waits.poll(greeting, Deadline.after(settings.timeout())).orElse(null);
    if (notice instanceof Notice.Down down) {
      throw down.cause();
    }
    if (!(notice instanceof Notice.ConnectionAttempt attempt)) {
      throw new ReaderException(
          Reason.UNREACHABLE,
          link.peer()
              + " is silent: no LLRP greeting in "
              + Durations.format(settings.timeout())
              + ". Is it a reader's LLRP port"
              + (settings.tls() == null ? ", and one without TLS?" : "?"));
    }
    if (attempt.status() == 1 || attempt.status() == 2) {
      throw new ReaderException(
          Reason.BUSY, link.peer() + " is in use by another client; a reader serves one at a time");
    }
    if (attempt.status() != 0) {
      throw new ReaderException(
          Reason.REFUSED, link.peer() + " refused the connection with status " + attempt.status());
    }
  }

  Capabilities capabilities() throws ReaderException {
    GET_READER_CAPABILITIES request = new GET_READER_CAPABILITIES();
    request.setRequestedData(
        new GetReaderCapabilitiesRequestedData(GetReaderCapabilitiesRequestedData.All));
    return CapabilitiesDecoder.decode(link.call(request).buffer())
        .orElseThrow(
            () ->
                new ReaderException(
                    Reason.UNREACHABLE,
                    link.peer()
                        + " sent capabilities that cannot be read: no sound"
                        + " GeneralDeviceCapabilities"));
  }

  /** Moves to LLRP 1.1 if the reader has it. Any other outcome leaves the link at 1.0.1. */
  void negotiate() throws ReaderException {
    Request ask = new Request("GET_SUPPORTED_VERSION", Header.GET_SUPPORTED_VERSION, Octets.EMPTY);
    // current version:8 | supported version:8 | LLRPStatus
    boolean offered =
        link.probe(ask, 2, probeLimit())
            .filter(Response::isSuccess)
            .filter(response -> response.frame().get(Header.LENGTH + 1) >= 2)
            .isPresent();
    Request set =
        new Request("SET_PROTOCOL_VERSION", Header.SET_PROTOCOL_VERSION, Octets.of((byte) 2));
    if (offered && link.probe(set, 2, settings.timeout()).filter(Response::isSuccess).isPresent()) {
      link.useVersion(2);
    }
  }

  /** Returns the vendor features to try. */
  Set<Impinj.Feature> extensions(Capabilities capabilities) throws ReaderException {
    return settings.extensions()
            && capabilities.vendor() == Impinj.VENDOR
            && Impinj.enable(link, probeLimit())
        ? EnumSet.allOf(Impinj.Feature.class)
        : EnumSet.noneOf(Impinj.Feature.class);
  }

  /** Asks for keepalives and events, and releases any reports that the reader has held back. */
  void configure(Capabilities capabilities) throws ReaderException {
    KeepaliveSpec keepalive = new KeepaliveSpec();
    keepalive.setKeepaliveTriggerType(new KeepaliveTriggerType(KeepaliveTriggerType.Periodic));
    keepalive.setPeriodicTriggerValue(new UnsignedInteger(settings.keepalive().toMillis()));
    ReaderEventNotificationSpec events = new ReaderEventNotificationSpec();
    subscribe(events, NotificationEventType.GPI_Event, capabilities.inputs() > 0);
    subscribe(events, NotificationEventType.ROSpec_Event, true);
    subscribe(
        events, NotificationEventType.Report_Buffer_Fill_Warning, capabilities.warnsOfFullBuffer());
    subscribe(events, NotificationEventType.Reader_Exception_Event, true);
    subscribe(events, NotificationEventType.Antenna_Event, true);
    SET_READER_CONFIG config = Ports.setConfig();
    config.setKeepaliveSpec(keepalive);
    config.setReaderEventNotificationSpec(events);
    if (capabilities.holdsReports()) {
      link.send(Request.of(new ENABLE_EVENTS_AND_REPORTS()));
    }
    link.call(config);
    link.watchKeepalives(settings.keepalive());
  }

  private static void subscribe(ReaderEventNotificationSpec events, int type, boolean possible) {
    if (possible) {
      EventNotificationState state = new EventNotificationState();
      state.setEventType(new NotificationEventType(type));
      state.setNotificationState(new Bit(true));
      events.addToEventNotificationStateList(state);
    }
  }

  private Duration probeLimit() {
    return Collections.min(List.of(PROBE, settings.timeout()));
  }
}
