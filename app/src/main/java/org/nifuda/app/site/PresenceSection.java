package org.nifuda.app.site;

import java.time.Duration;
import org.nifuda.warehouse.internal.settings.PresenceSettings;

/** {@code presence}. */
final class PresenceSection {
  private PresenceSection() {}

  static PresenceSettings read(Setting setting) {
    Keys keys = setting.keys("arriveAfter", "moveAfter", "moveLead", "departAfter", "otherTags");
    PresenceSettings usual = PresenceSettings.USUAL;
    return new PresenceSettings(
        keys.optional("arriveAfter").map(PresenceSection::orZero).orElse(usual.arriveAfter()),
        keys.optional("moveAfter").map(Setting::duration).orElse(usual.moveAfter()),
        keys.optional("moveLead").map(PresenceSection::decibels).orElse(usual.moveLead()),
        keys.optional("departAfter").map(Setting::duration).orElse(usual.departAfter()),
        keys.optional("otherTags").map(Setting::isTrue).orElse(usual.otherTags()));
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
