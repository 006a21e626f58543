package org.nifuda.app.site;

import java.util.Locale;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.JournalSettings.WhenFull;

/** {@code journal}. */
final class JournalSection {
  private static final long LEAST_LIMIT = 1_000_000;

  private JournalSection() {}

  static JournalSettings read(Setting setting) {
    Keys keys = setting.keys("keep", "limit", "whenFull");
    JournalSettings usual = JournalSettings.USUAL;
    long limit = keys.optional("limit").map(Setting::size).orElse(usual.limit());
    if (limit < LEAST_LIMIT) {
      throw keys.require("limit").error("limit is at least 1MB");
    }
    return new JournalSettings(
        keys.optional("keep").map(Setting::duration).orElse(usual.keep()),
        limit,
        keys.optional("whenFull")
            .map(it -> it.oneOf(WhenFull.values(), way -> way.name().toLowerCase(Locale.ROOT)))
            .orElse(usual.whenFull()));
  }
}
