package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.AI_SPEC_STOP_TRIGGER;
import static org.nifuda.emulator.internal.wire.Parameter.ANTENNA_CONFIGURATION;
import static org.nifuda.emulator.internal.wire.Parameter.INVENTORY_PARAMETER_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.RF_SURVEY_SPEC;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;

/** An antenna inventory: every one of {@code inventories} on every one of {@code antennas}. */
public record AiSpec(List<Integer> antennas, StopTrigger stop, List<Inventory> inventories) {
  /** An InventoryParameterSpec. */
  public record Inventory(int id, List<AntennaSettings> overrides) {
    static Inventory read(Decoder in) {
      int id = in.field("InventoryParameterSpecID", 16, 1, 0xFFFF);
      Fields.protocol(in);
      return new Inventory(
          id, in.list(0, Fields.MANY, AntennaSettings::read, ANTENNA_CONFIGURATION));
    }

    /** Returns what holds on an antenna, given what the reader has configured for it. */
    public AntennaSettings settings(AntennaSettings configured) {
      AntennaSettings settings = configured;
      for (AntennaSettings override : overrides) {
        settings = settings.with(override);
      }
      return settings;
    }
  }

  static AiSpec read(Decoder in, IntFunction<AntennaSettings> configured) {
    if (in.type() == RF_SURVEY_SPEC) {
      throw Fields.unsupported(in);
    }
    int ports = in.model().device().antennas();
    List<Integer> listed = in.numbers("AntennaIDs");
    in.check(!listed.isEmpty(), "it names no antenna");
    listed.forEach(antenna -> in.inRange(antenna, 0, ports));
    List<Integer> antennas =
        listed.contains(0)
            ? IntStream.rangeClosed(1, ports).boxed().toList()
            : listed.stream().distinct().toList();
    StopTrigger stop = in.required(AI_SPEC_STOP_TRIGGER, StopTrigger::read);
    List<Inventory> inventories =
        in.list(1, in.model().limits().inventorySpecs(), Inventory::read, INVENTORY_PARAMETER_SPEC);
    if (in.model().has(Trait.OCTANE)) {
      List<AntennaSettings> each =
          antennas.stream().map(id -> inventories.get(0).settings(configured.apply(id))).toList();
      in.check(
          each.stream().allMatch(each.get(0)::agreesWith),
          "the mode, hop table, channel and filters must be the same on every antenna");
    }
    return new AiSpec(antennas, stop, inventories);
  }
}
