package org.nifuda.app.site;

import java.time.Duration;
import org.nifuda.warehouse.internal.settings.PresenceSettings;

/** {@code presence}. */
final class PresenceSection {
  private PresenceSection() {}

  static PresenceSettings read(Setting setting) {
    Keys keys = setting.keys("arriveAfter", "moveAfter", "moveLead", "departAfter", "otherTags");
    PresenceSettings usual = PresenceSettings.USUAL;
    PresenceSettings settings =
        new PresenceSettings(
            keys.optional("arriveAfter").map(PresenceSection::orZero).orElse(usual.arriveAfter()),
            keys.optional("moveAfter").map(Setting::duration).orElse(usual.moveAfter()),
            keys.optional("moveLead").map(PresenceSection::decibels).orElse(usual.moveLead()),
            keys.optional("departAfter")
                .map(PresenceSection::departAfter)
                .orElse(usual.departAfter()),
            keys.optional("otherTags").map(Setting::isTrue).orElse(usual.otherTags()));
    if (settings.moveAfter().compareTo(settings.departAfter()) > 0) {
      throw keys.optional("moveAfter")
          .orElseGet(() -> keys.require("departAfter"))
          .error(
              "moveAfter, which is "
                  + settings.moveAfter().toMillis()
                  + "ms, must be no longer than departAfter");
    }
    return settings;
  }

  private static Duration departAfter(Setting setting) {
    Duration time = setting.duration();
    if (time.toMillis() < 300) {
      throw setting.error("departAfter must be 300ms or more, or items depart between two reports");
    }
    return time;
  }

  private static Duration orZero(Setting setting) {
    return setting.text().matches("0 ?(ms|s)?") ? Duration.ZERO : setting.duration();
  }

  private static int decibels(Setting setting) {
    return Integer.parseInt(
        setting
            .matching("(?i)([1-5]?\\d|60)( ?dB)?", "a whole number of dB, from 0 to 60")
            .replaceAll("\\D", ""));
  }
}
