package org.nifuda.emulator.internal.scenario;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Field;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.Names;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** An entry of {@code tags}: new tags under one name, and where they go. */
public record TagGroup(Optional<Value> name, List<Gen2Tag> tags, Position position) {
  static final int MOST_TAGS = 100_000;

  private static final String KEYS =
      "name chip count serial epc ucode oid userMemory userMemoryLocked accessPassword killPassword"
          + " leaveAfterWords antennas rssi";

  /** The fields that tags are in, which may be none, and how well they are heard there. */
  public record Position(List<Integer> antennas, Optional<Integer> rssi) {
    static Position read(Keys keys, Profile profile) {
      return new Position(
          keys.optional("antennas")
              .map(
                  listed ->
                      listed.list().stream()
                          .map(each -> each.integer(1, profile.antennas()))
                          .toList())
              .orElse(List.of(1)),
          keys.optional("rssi").map(rssi -> rssi.integer(-128, 0)));
    }

    /** Puts tags in these fields, and takes them out of all others. */
    void move(List<Gen2Tag> tags, LlrpEmulator emulator) {
      for (int antenna = 1; antenna <= emulator.profile().antennas(); antenna++) {
        Field field = emulator.field(antenna);
        if (!antennas.contains(antenna)) {
          tags.forEach(field::remove);
        } else if (rssi.isPresent()) {
          tags.forEach(tag -> field.add(tag, rssi.get()));
        } else {
          field.addAll(tags);
        }
      }
    }
  }

  static TagGroup read(Value entry, Profile profile, Catalog catalog) {
    Keys keys = Keys.of(entry, KEYS);
    keys.refuseBoth("ucode", "userMemory");
    Chip chip = keys.optional("chip").map(name -> name.as(Chip::named)).orElse(Chip.MONZA_4QT);
    int count = keys.optional("count").map(number -> number.integer(1, MOST_TAGS)).orElse(1);
    if (catalog.size() + count > MOST_TAGS) {
      throw entry.error("that makes more than 100,000 tags");
    }
    long first =
        keys.optional("serial")
            .map(serial -> serial.number(0, Long.MAX_VALUE - MOST_TAGS))
            .orElse(catalog.nextSerial());
    List<Gen2Tag> tags =
        keys.optional("serial")
            .orElse(entry)
            .at(
                () ->
                    LongStream.range(first, first + count)
                        .mapToObj(serial -> Gen2Tag.of(chip, serial))
                        .toList());
    set(tags, keys, "epc", Octets::parse, Gen2Tag::withEpc);
    set(tags, keys, "userMemory", Octets::parse, Gen2Tag::withUserMemory);
    set(tags, keys, "accessPassword", Scalars::password, Gen2Tag::withAccessPassword);
    set(tags, keys, "killPassword", Scalars::password, Gen2Tag::withKillPassword);
    set(
        tags,
        keys,
        "leaveAfterWords",
        text -> (int) Scalars.number(text, 0, 0xFFFF),
        Gen2Tag::leaveAfterWords);
    writeUcodes(tags, keys);
    if (keys.flag("userMemoryLocked")) {
      tags.forEach(Gen2Tag::withUserMemoryLocked);
    }
    return new TagGroup(keys.optional("name"), tags, Position.read(keys, profile));
  }

  /** Gives the tags ucodes that count up from the one in the entry. */
  private static void writeUcodes(List<Gen2Tag> tags, Keys keys) {
    Map<String, UcodeOid> oids = new TreeMap<>(Map.of("uid", UcodeOid.UID, "nid", UcodeOid.NID));
    UcodeOid oid =
        keys.optional("oid")
            .map(name -> name.as(text -> Names.choose("OID", text, oids)))
            .orElse(UcodeOid.UID);
    Function<String, Iterator<Ucode>> series =
        text -> Stream.iterate(Ucode.parse(text), Ucode::next).iterator();
    set(
        tags,
        keys,
        "ucode",
        series,
        (tag, ucodes) -> tag.withUserMemory(TagType.ISO_18000_6_TYPE_C.encode(ucodes.next(), oid)));
  }

  private static <T> void set(
      List<Gen2Tag> tags,
      Keys keys,
      String key,
      Function<String, T> parser,
      BiConsumer<Gen2Tag, T> setter) {
    keys.optional(key)
        .ifPresent(
            value ->
                value.as(
                    text -> {
                      T parsed = parser.apply(text);
                      tags.forEach(tag -> setter.accept(tag, parsed));
                      return parsed;
                    }));
  }
}
