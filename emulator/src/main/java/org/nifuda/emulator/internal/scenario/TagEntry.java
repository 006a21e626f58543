package org.nifuda.emulator.internal.scenario;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nifuda.emulator.internal.Names;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** What entries of {@code tags} have in common, whatever the kind of tag. */
record TagEntry<T>(Keys keys, List<T> tags) {
  private static final int MOST_TAGS = 100_000;

  /** Makes {@code count} tags, with serial numbers that count up. */
  static <T> TagEntry<T> make(Value entry, Keys keys, Catalog<T> catalog, LongFunction<T> maker) {
    keys.refuseBoth("ucode", "userMemory");
    int count = keys.optional("count").map(number -> number.integer(1, MOST_TAGS)).orElse(1);
    if (catalog.size() + count > MOST_TAGS) {
      throw entry.error("that makes more than 100,000 tags");
    }
    long first =
        keys.optional("serial")
            .map(serial -> serial.number(0, Long.MAX_VALUE - MOST_TAGS))
            .orElse(catalog.nextSerial());
    return new TagEntry<>(
        keys,
        keys.optional("serial")
            .orElse(entry)
            .at(() -> LongStream.range(first, first + count).mapToObj(maker).toList()));
  }

  /** Gives the tags ucodes that count up from the one in the entry. */
  void writeUcodes(TagType type, BiConsumer<T, Octets> writer) {
    Map<String, UcodeOid> oids = new TreeMap<>(Map.of("uid", UcodeOid.UID, "nid", UcodeOid.NID));
    UcodeOid oid =
        keys.optional("oid")
            .map(name -> name.as(text -> Names.choose("OID", text, oids)))
            .orElse(UcodeOid.UID);
    set(
        "ucode",
        TagEntry::series,
        (tag, ucodes) -> writer.accept(tag, type.encode(ucodes.next(), oid)));
  }

  <V> void set(String key, Function<String, V> parser, BiConsumer<T, V> setter) {
    keys.optional(key).ifPresent(value -> set(value, parser, setter));
  }

  <V> void set(Value value, Function<String, V> parser, BiConsumer<T, V> setter) {
    value.as(
        text -> {
          V parsed = parser.apply(text);
          tags.forEach(tag -> setter.accept(tag, parsed));
          return parsed;
        });
  }

  void setIf(String key, Consumer<T> setter) {
    if (keys.flag(key)) {
      set(key, Function.identity(), (tag, text) -> setter.accept(tag));
    }
  }

  static Iterator<Ucode> series(String first) {
    return Stream.iterate(Ucode.parse(first), Ucode::next).iterator();
  }

  static int count(String text) {
    return (int) Scalars.number(text, 0, 0xFFFF);
  }
}
