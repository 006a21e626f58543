package org.nifuda.emulator.internal.reader;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.spec.ConfigChange;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Frame;
import org.nifuda.emulator.internal.wire.MessageType;
import org.nifuda.emulator.internal.wire.Refusal;

/** One message from the client: carries it out whole or not at all, and answers it. */
final class Exchange {
  private static final int IMPINJ_ENABLE_EXTENSIONS = 21;
  private static final int IMPINJ_ENABLE_EXTENSIONS_RESPONSE = 22;

  private final Reader reader;
  private final ReaderModel model;
  private final Link link;
  private final Frame frame;
  private Duration delay = Duration.ZERO;
  private Fault.@Nullable Refuse refusal;

  Exchange(Reader reader, Link link, Frame frame, List<Fault> faults) {
    this.reader = reader;
    this.link = link;
    this.frame = frame;
    model = reader.setup.model();
    for (Fault fault : faults) {
      if (fault instanceof Fault.DelayAnswer late) {
        delay = late.time();
      } else if (fault instanceof Fault.Refuse refuse) {
        refusal = refuse;
      }
    }
  }

  void run() {
    MessageType type = frame.type();
    if (type == MessageType.ERROR_MESSAGE) {
      return;
    }
    boolean negotiates =
        type == MessageType.GET_SUPPORTED_VERSION || type == MessageType.SET_PROTOCOL_VERSION;
    boolean may11 = negotiates && model.has(Trait.LLRP_1_1);
    if (frame.version() != link.version() && !(may11 && frame.version() == 2)) {
      error(Refusal.M_UNSUPPORTED_VERSION, "this link speaks version " + link.version());
    } else if (type == null || (negotiates && !may11)) {
      error(
          Refusal.M_UNSUPPORTED_MESSAGE,
          "message type " + frame.typeNumber() + " is not supported");
    } else if (refusal != null) {
      Encoder out =
          refusal.errorMessage() ? new Encoder(MessageType.ERROR_MESSAGE.number()) : response(type);
      answer(new Refusal(refusal.status(), type + " is refused by an injected fault").write(out));
    } else {
      try {
        carryOut(type, new Decoder(frame, link.dialect(model)));
      } catch (Refusal e) {
        answer(e.write(response(type)));
      }
      // After the answer, so that a ROSpec's start follows the response that caused it.
      reader.roSpecs.runNext();
    }
  }

  private void carryOut(MessageType type, Decoder in) {
    switch (type) {
      case GET_REPORT -> {
        in.end();
        reader.reports.takeAll().forEach(this::answer);
      }
      case ENABLE_EVENTS_AND_REPORTS -> {
        in.end();
        reader.outbox.release();
        reader.reports.fireAll();
      }
      case KEEPALIVE_ACK -> {
        in.end();
        reader.keepalives.acknowledged(frame.id());
      }
      case CLOSE_CONNECTION -> {
        in.end();
        ByteBuf last = response(type).success().frame(frame.version(), frame.id());
        whenDue(
            () -> {
              link.send(last);
              reader.connections.close(link);
            });
      }
      case CUSTOM_MESSAGE -> enableExtensions(in);
      default -> {
        Encoder out = response(type).success();
        request(type, in, out);
        answer(out);
      }
    }
  }

  private void request(MessageType type, Decoder in, Encoder out) {
    switch (type) {
      case GET_READER_CAPABILITIES -> {
        int requested = in.field("RequestedData", 8, 0, 4);
        reader.capabilities.write(out, requested, link.version());
      }
      case GET_READER_CONFIG -> ConfigQuery.read(in).answer(out, reader.config, reader.ports);
      case SET_READER_CONFIG -> configure(in);
      case ADD_ROSPEC -> reader.roSpecs.add(in);
      case DELETE_ROSPEC -> reader.roSpecs.delete(in);
      case START_ROSPEC -> reader.roSpecs.start(in);
      case STOP_ROSPEC -> reader.roSpecs.stop(in);
      case ENABLE_ROSPEC -> reader.roSpecs.enable(in);
      case DISABLE_ROSPEC -> reader.roSpecs.disable(in);
      case GET_ROSPECS -> reader.roSpecs.write(out);
      case ADD_ACCESSSPEC -> reader.accessSpecs.add(in);
      case DELETE_ACCESSSPEC -> reader.accessSpecs.delete(in);
      case ENABLE_ACCESSSPEC -> reader.accessSpecs.setActive(in, true);
      case DISABLE_ACCESSSPEC -> reader.accessSpecs.setActive(in, false);
      case GET_ACCESSSPECS -> reader.accessSpecs.write(out);
      case GET_SUPPORTED_VERSION -> in.end();
      case SET_PROTOCOL_VERSION -> negotiate(in);
      default -> throw new Refusal(Refusal.M_UNSUPPORTED_MESSAGE, type + " is not supported");
    }
    // A request that changes anything has done this already, before the change.
    in.end();
  }

  private void configure(Decoder in) {
    ConfigChange change = ConfigChange.read(in);
    in.end();
    if (change.reset()) {
      reader.roSpecs.clear();
      reader.accessSpecs.clear();
    }
    reader.config.apply(change);
    if (change.reset() || change.keepalive().isPresent()) {
      reader.keepalives.restart(link);
    }
  }

  private void negotiate(Decoder in) {
    int version = in.field("ProtocolVersion", 8);
    in.end();
    if (link.isNegotiated()) {
      throw new Refusal(Refusal.M_UNEXPECTED_MESSAGE, "the version of this link is set already");
    }
    if (version != 1 && version != 2) {
      throw new Refusal(Refusal.M_UNSUPPORTED_VERSION, "this reader speaks versions 1 and 2");
    }
    link.negotiate(version);
  }

  private void enableExtensions(Decoder in) {
    long vendor = in.wide("VendorIdentifier", 32);
    int subtype = in.field("MessageSubtype", 8);
    if (vendor != ReaderModel.IMPINJ
        || subtype != IMPINJ_ENABLE_EXTENSIONS
        || !model.has(Trait.OCTANE)) {
      throw new Refusal(
          Refusal.M_UNSUPPORTED_MESSAGE,
          "custom message %d of vendor %d is not supported".formatted(subtype, vendor));
    }
    in.reserved(32);
    in.end();
    link.enableImpinjExtensions();
    Encoder out = new Encoder(MessageType.CUSTOM_MESSAGE.number());
    answer(out.u32(vendor).u8(IMPINJ_ENABLE_EXTENSIONS_RESPONSE).success());
  }

  /** Starts a response, up to where its status goes. */
  private Encoder response(MessageType type) {
    Encoder out = new Encoder(type.response());
    return type == MessageType.GET_SUPPORTED_VERSION ? out.u8(link.version()).u8(2) : out;
  }

  private void error(int status, String description) {
    answer(new Refusal(status, description).write(new Encoder(MessageType.ERROR_MESSAGE.number())));
  }

  /** An answer has the version and the ID of its request, even a version that is refused. */
  private void answer(Encoder out) {
    whenDue(
        () -> {
          link.send(out.frame(frame.version(), frame.id()));
          link.flush();
        });
  }

  private void whenDue(Runnable answer) {
    if (delay.isZero()) {
      answer.run();
    } else {
      reader.later(delay, answer);
    }
  }
}
