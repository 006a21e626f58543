package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.C1G2_FILTER;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_INVENTORY_COMMAND;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_RF_CONTROL;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_SINGULATION_CONTROL;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_FIXED_FREQUENCY_LIST;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_INVENTORY_SEARCH_MODE;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nifuda.emulator.internal.model.Radio;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Dialect;
import org.nifuda.emulator.internal.wire.Encoder;

/**
 * A C1G2InventoryCommand.
 *
 * @param stateAware whether the client steers the flags itself, and the reader lets it
 * @param channels Impinj's list of fixed channels to go through; empty if it is off
 */
public record InventoryCommand(
    boolean stateAware,
    List<Filter> filters,
    Optional<RfControl> rfControl,
    Optional<Singulation> singulation,
    Optional<SearchMode> searchMode,
    Optional<List<Integer>> channels) {
  private static final int MOST_FIXED_CHANNELS = 4;

  /** A C1G2RFControl. Like most readers, this one takes the mode's identifier, not its place. */
  public record RfControl(int mode, int tari) {
    static RfControl read(Decoder in) {
      List<Integer> valid = in.model().radio().modeIdentifiers();
      int mode = in.field("ModeIndex", 16);
      in.check(valid.contains(mode), mode + " is not a mode of this reader (valid: " + valid + ")");
      int tari = in.field("Tari", 16);
      if (tari != 0 && in.model().has(Trait.PEDANTIC)) {
        int only = in.model().radio().modes().get(valid.indexOf(mode)).tari();
        in.inRange(tari, only, only);
      }
      return new RfControl(mode, tari);
    }
  }

  static InventoryCommand factory(ReaderModel model) {
    boolean octane = model.has(Trait.OCTANE);
    int session = octane || model.has(Trait.ZEBRA) ? 1 : 0;
    return new InventoryCommand(
        false,
        List.of(),
        Optional.of(new RfControl(octane ? 1000 : 0, 0)),
        Optional.of(new Singulation(session, 32, 0, Optional.empty())),
        Optional.empty(),
        Optional.empty());
  }

  static InventoryCommand read(Decoder in) {
    boolean aware = Fields.paddedFlag(in, "TagInventoryStateAware");
    return new InventoryCommand(
        aware && in.model().has(Trait.STATE_AWARE_SINGULATION),
        in.list(0, in.model().limits().filters(), Filter::read, C1G2_FILTER),
        in.optional(C1G2_RF_CONTROL, RfControl::read),
        in.optional(C1G2_SINGULATION_CONTROL, Singulation::read),
        in.optional(IMPINJ_INVENTORY_SEARCH_MODE, SearchMode::read),
        in.optional(IMPINJ_FIXED_FREQUENCY_LIST, InventoryCommand::readChannels));
  }

  private static List<Integer> readChannels(Decoder in) {
    Radio.Channels region = in.model().radio().channels();
    int count = region.frequencies().size();
    int mode = in.field("FixedFrequencyMode", 16, 0, region.hopping() ? 0 : 2);
    in.reserved(16);
    List<Integer> listed = in.numbers("ChannelList");
    if (mode < 2) {
      return mode == 0 ? List.of() : IntStream.rangeClosed(1, count).boxed().toList();
    }
    in.inRange(listed.size(), 1, MOST_FIXED_CHANNELS);
    listed.forEach(channel -> in.inRange(channel, 1, count));
    return listed;
  }

  InventoryCommand with(InventoryCommand change) {
    return new InventoryCommand(
        change.stateAware,
        change.filters,
        change.rfControl.or(() -> rfControl),
        change.singulation.or(() -> singulation),
        change.searchMode.or(() -> searchMode),
        change.channels.or(() -> channels));
  }

  boolean agreesWith(InventoryCommand other) {
    return rfControl.orElseThrow().mode() == other.rfControl.orElseThrow().mode()
        && filters.equals(other.filters)
        && channels.equals(other.channels);
  }

  void write(Encoder out, Dialect dialect) {
    RfControl rf = rfControl.orElseThrow();
    out.parameter(
        C1G2_INVENTORY_COMMAND,
        () -> {
          out.flags(stateAware);
          filters.forEach(filter -> out.octets(filter.encoded()));
          out.parameter(C1G2_RF_CONTROL, () -> out.u16(rf.mode()).u16(rf.tari()));
          singulation.orElseThrow().write(out);
          if (dialect.impinjExtensions()) {
            searchMode.ifPresent(mode -> mode.write(out));
            channels.ifPresent(list -> writeChannels(out, list));
          }
        });
  }

  private static void writeChannels(Encoder out, List<Integer> list) {
    out.parameter(
        IMPINJ_FIXED_FREQUENCY_LIST,
        () -> {
          out.u16(list.isEmpty() ? 0 : 2).u16(0).u16(list.size());
          list.forEach(out::u16);
        });
  }
}
