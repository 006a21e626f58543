package org.nifuda.emulator.internal.scenario;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.HciProfile;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.Names;
import org.nifuda.tagformat.internal.Spelling;

/** The keys of a scenario that set a reader up before it starts. */
public final class Settings {
  private Settings() {}

  /** Returns the profile of a scenario that is for an HF reader. */
  public static Optional<HfProfile> hfProfile(Value document) {
    return Keys.first(document, "profile")
        .flatMap(name -> Names.find(name.text(), Names.of(HfProfile.values())));
  }

  /** Returns the profile of a scenario that is for a Bluetooth controller. */
  public static Optional<HciProfile> hciProfile(Value document) {
    return Keys.first(document, "profile")
        .flatMap(name -> Names.find(name.text(), Names.of(HciProfile.values())));
  }

  /** Gives a controller's builder the settings that a scenario has. */
  public static void configure(Value document, HciEmulator.Builder builder) {
    requireVersion(document);
    builder.profile(
        hciProfile(document)
            .orElseThrow(
                () ->
                    Keys.first(document, "profile")
                        .orElse(document)
                        .error(
                            "this scenario is for RFID; one for Bluetooth has 'profile:"
                                + " hci-extended' or 'hci-legacy'")));
    keys(document, HciStage.SETTINGS)
        .optional("baud")
        .ifPresent(baud -> builder.baud(baud.integer(1, 10_000_000)));
  }

  private static void refuseHci(Value document) {
    if (hciProfile(document).isPresent()) {
      throw Keys.leading(document, "profile")
          .error("this scenario is for a Bluetooth controller, not for RFID");
    }
  }

  /** Gives an HF builder the settings that a scenario has, other than the profile. */
  public static void configure(Value document, HfEmulator.Builder builder) {
    requireVersion(document);
    refuseHci(document);
    if (hfProfile(document).isEmpty()) {
      throw Keys.first(document, "profile")
          .orElse(document)
          .error("this scenario is for LLRP; one for HF has a profile such as 'profile: cr95hf'");
    }
    Keys keys = keys(document, HfStage.SETTINGS);
    seed(keys).ifPresent(builder::seed);
    keys.optional("baud").ifPresent(baud -> builder.baud(baud.integer(1, 10_000_000)));
  }

  /** Gives a builder the settings that a scenario has, and returns the profile that it is for. */
  public static Profile configure(Value document, LlrpEmulator.Builder builder) {
    requireVersion(document);
    refuseHci(document);
    if (hfProfile(document).isPresent()) {
      throw Keys.leading(document, "profile")
          .error("this scenario is for an HF reader, not for LLRP");
    }
    // Before the other keys, which are all wrong if this is a misspelt HF profile.
    Optional<Profile> profile =
        Keys.first(document, "profile").map(name -> name.as(Settings::llrpProfile));
    Keys keys = keys(document, LlrpStage.SETTINGS);
    profile.ifPresent(builder::profile);
    seed(keys).ifPresent(builder::seed);
    keys.optional("airTime").ifPresent(figures -> builder.airTime(airTime(figures)));
    keys.optional("reportBuffer")
        .ifPresent(size -> builder.reportBuffer(size.integer(1, 1_000_000)));
    keys.optional("clock").ifPresent(clock -> setClock(clock, builder));
    return profile.orElse(Profile.SPEEDWAY);
  }

  /** Checks a scenario's keys against those of every reader, and these settings. */
  static Keys keys(Value document, String settings) {
    return Keys.of(
        document,
        "version profile seed " + settings + " tags faults timeline waitForClient repeatEvery");
  }

  /** The version comes first, since a later one may have other keys. */
  public static void requireVersion(Value document) {
    Value version = Keys.leading(document, "version");
    if (!version.text().equals("1")) {
      throw version.error(
          "this emulator reads version 1, not '" + Spelling.shorten(version.text()) + "'");
    }
  }

  /** A name that is of no kind may have been meant for any. */
  private static Profile llrpProfile(String name) {
    try {
      return Profile.named(name);
    } catch (IllegalArgumentException e) {
      List<String> all =
          Stream.of(Profile.values(), HfProfile.values(), HciProfile.values())
              .flatMap(Stream::of)
              .map(String::valueOf)
              .toList();
      throw new IllegalArgumentException(Names.unknown("profile", name, all), e);
    }
  }

  private static Optional<Long> seed(Keys keys) {
    return keys.optional("seed").map(seed -> seed.number(Long.MIN_VALUE, Long.MAX_VALUE));
  }

  private static AirTime airTime(Value value) {
    if (value instanceof Value.Text) {
      Map<String, AirTime> named =
          new TreeMap<>(Map.of("none", AirTime.NONE, "typical", AirTime.TYPICAL));
      return value.as(name -> Names.choose("air time", name, named));
    }
    Keys keys = Keys.of(value, "singulation read write");
    Duration singulation = keys.required("singulation").duration();
    Duration read = keys.required("read").duration();
    Duration write = keys.required("write").duration();
    return value.at(() -> new AirTime(singulation, read, write));
  }

  private static void setClock(Value value, LlrpEmulator.Builder builder) {
    if (value.text().equalsIgnoreCase("uptime")) {
      builder.uptimeOnly();
    } else {
      Clock real = Clock.systemUTC();
      builder.clock(
          Clock.offset(real, Duration.between(real.instant(), value.as(Scalars::instant))));
    }
  }
}
