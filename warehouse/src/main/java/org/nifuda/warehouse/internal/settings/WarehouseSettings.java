package org.nifuda.warehouse.internal.settings;

import java.util.List;

/** All of it but the readers' zones. */
public record WarehouseSettings(
    PresenceSettings presence,
    List<Portal> portals,
    JournalSettings journal,
    List<OutputSettings> outputs,
    List<Sensor> sensors) {
  public static final WarehouseSettings USUAL =
      new WarehouseSettings(
          PresenceSettings.USUAL, List.of(), JournalSettings.USUAL, List.of(), List.of());
}
