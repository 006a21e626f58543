package org.nifuda.reader.internal.llrp.spec;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.messages.GET_ROSPECS;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.TagReportContentSelector;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.wire.Request;

/**
 * The requests of one watch. LTKJava is slow, so each is encoded once and kept. That needs spec IDs
 * that stay the same, so a result is understood by its OpSpec ID, however late it comes.
 */
final class WatchRequests {
  /** The OpSpec IDs from here are a watch's. LTKJava mishandles those past 32767. */
  static final int FIRST_OPSPEC_ID = 30_720;

  static final Request GET_ROSPECS = Request.of(new GET_ROSPECS());
  static final Request DELETE_ROSPECS = Request.of(SpecCommands.deleteRoSpec(0));
  static final Request DELETE_ACCESSSPECS = Request.of(SpecCommands.deleteAccessSpec(0));

  // A spec that outlives its link stops. One that stops while the link is up is started again.
  private static final Duration DWELL = Duration.ofSeconds(30);
  // Fills in less than the time between polls at a reader's full speed, which then needs none.
  private static final int TAGS_PER_REPORT = 48;
  private static final int MOST_KEPT = 128;

  final int roSpecId;
  final Request enable;
  final Request start;
  final Request stop;

  private final Radio radio;
  private final @Nullable ROSpec expert;
  private final Map<Object, Request> kept = new HashMap<>();
  private final @Nullable Read[] reads = new Read[Short.MAX_VALUE + 1 - FIRST_OPSPEC_ID];
  private int nextRead;
  private int turn;

  WatchRequests(int roSpecId, Radio radio, @Nullable ROSpec expert) {
    this.roSpecId = roSpecId;
    this.radio = radio;
    this.expert = expert;
    enable = Request.of(SpecCommands.enableRoSpec(roSpecId));
    start = Request.of(SpecCommands.startRoSpec(roSpecId));
    stop = Request.of(SpecCommands.stopRoSpec(roSpecId));
  }

  /** Returns whether the stint's ROSpec is an expert's that waits for a trigger of its own. */
  boolean isTriggered(Stint stint) {
    return expert != null && stint.isForAll() && RoSpecFile.waitsForTrigger(expert);
  }

  /** Returns whether the stint's ROSpec must be replaced now and then, for the next channel. */
  boolean changesChannel() {
    return expert == null && radio.channelIndexes().size() > 1;
  }

  /**
   * Returns ADD_ROSPEC.
   *
   * @param lastAntenna where the last stint for all was cut, so that no antenna is always left out
   * @param eachAtOnce whether to have a report for each read
   */
  Request addRoSpec(Stint stint, int lastAntenna, boolean eachAtOnce) {
    if (expert != null && stint.isForAll()) {
      return keep("expert", () -> SpecCommands.addRoSpec(telling(expert), roSpecId));
    }
    List<Integer> antennas = new ArrayList<>(radio.antennas());
    Collections.rotate(
        antennas,
        stint.isForAll() ? -antennas.indexOf(lastAntenna) - 1 : -antennas.indexOf(stint.antenna()));
    Inventory inventory = new Inventory(stint.filters(), stint.session(), antennas, DWELL);
    int channel = Math.floorMod(turn++, radio.channelIndexes().size());
    int tags = eachAtOnce || !stint.isForAll() ? 1 : TAGS_PER_REPORT;
    Supplier<LLRPMessage> message =
        () -> {
          ROSpec spec = inventory.toRoSpec(radio, channel);
          spec.getROReportSpec().setN(new UnsignedShort(tags));
          return SpecCommands.addRoSpec(spec, roSpecId);
        };
    return stint.isForAll()
        ? keep(List.of(inventory, channel, tags), message)
        : Request.of(message.get());
  }

  private static ROSpec telling(ROSpec spec) {
    TagReportContentSelector content = spec.getROReportSpec().getTagReportContentSelector();
    content.setEnableAntennaID(new Bit(true));
    content.setEnablePeakRSSI(new Bit(true));
    content.setEnableTagSeenCount(new Bit(true));
    return spec;
  }

  /** Returns ADD_ACCESSSPEC for a stint's access of this index. */
  Request addAccessSpec(Access access, int index) {
    return keep(
        List.of(access, index),
        () -> access.toMessage(roSpecId + 1 + index, roSpecId, number(access)));
  }

  Request enableAccessSpec(int index) {
    return keep(index, () -> SpecCommands.enableAccessSpec(roSpecId + 1 + index));
  }

  /** Returns the read that has an OpSpec ID, if that is one of this watch's. */
  @Nullable Read read(int opSpecId) {
    int index = opSpecId - FIRST_OPSPEC_ID;
    return index >= 0 && index < reads.length ? reads[index] : null;
  }

  // There are IDs for twice MOST_KEPT AccessSpecs, so none comes round while its request is in use.
  private int number(Access access) {
    int first = nextRead + access.operations().size() > reads.length ? 0 : nextRead;
    nextRead = first;
    for (Operation operation : access.operations()) {
      reads[nextRead++] = (Read) operation;
    }
    return FIRST_OPSPEC_ID + first;
  }

  private Request keep(Object key, Supplier<LLRPMessage> message) {
    if (kept.size() >= MOST_KEPT) {
      kept.clear();
    }
    return kept.computeIfAbsent(key, absent -> Request.of(message.get()));
  }
}
