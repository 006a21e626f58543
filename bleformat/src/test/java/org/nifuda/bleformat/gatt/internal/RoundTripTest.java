package org.nifuda.bleformat.gatt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.bleformat.gatt.Field;
import org.nifuda.bleformat.gatt.FieldType;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.tagformat.Octets;

/** A round trip cannot catch a table that was misread; the vectors of SupplementVectorsTest can. */
class RoundTripTest {
  private static final Pattern MISSING = Pattern.compile("(\\w+) is missing.*");
  private static final int TRIES = 10_000;

  static List<Characteristic> all() {
    return Characteristic.all();
  }

  @ParameterizedTest
  @MethodSource("all")
  void everyFieldComesBackAsItWasGiven(Characteristic characteristic) {
    Random random = new Random(characteristic.uuid());
    List<Part.Place> standard = places(characteristic, false);
    for (List<Part.Place> places :
        new LinkedHashSet<>(List.of(standard, places(characteristic, true)))) {
      for (Part.Place place : places) {
        for (int i = 0; i < (places.size() == 1 ? 20 : 2); i++) {
          Map<String, String> given =
              valueWith(characteristic, place, places, !places.equals(standard), random);
          Octets octets = characteristic.encode(given);
          GattValue value = characteristic.decode(octets);
          given.remove("variant");
          given.remove("e2eCrc", "none");
          assertThat(value.fault()).as("%s", given).isEmpty();
          assertThat(value.warnings()).as("%s", given).isEmpty();
          assertThat(value.texts()).containsAllEntriesOf(given);
          assertThat(characteristic.encode(value.texts())).as("%s", given).isEqualTo(octets);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void anyOctetsAreAccountedFor(Characteristic characteristic) {
    Random random = new Random(characteristic.uuid());
    for (int i = 0; i < 60; i++) {
      check(characteristic, octets(random.nextInt(i % 2 == 0 ? 5 : 40), random));
    }
  }

  @Property(tries = 300, seed = "7")
  void octetsOfAnyLengthAreAccountedFor(
      @ForAll @IntRange(max = 244) int index, @ForAll @Size(max = 512) byte[] bytes) {
    check(all().get(index), Octets.of(bytes));
  }

  @Property(tries = 500, seed = "7")
  void anyTextIsEncodedOrRefusedByName(
      @ForAll @IntRange(max = 244) int index,
      @ForAll @IntRange(max = 40) int field,
      @ForAll @StringLength(max = 8) @Chars({'0', '9', 'e', 'x', '.', '-', ',', ' ', 'T', '°'})
          String text) {
    Characteristic characteristic = all().get(index);
    List<FieldType> fields = characteristic.fields();
    try {
      Octets octets = characteristic.encode(Map.of(fields.get(field % fields.size()).name(), text));
      assertThat(characteristic.decode(octets).fault()).isEmpty();
    } catch (IllegalArgumentException e) {
      assertThat(fields).anyMatch(it -> e.getMessage().startsWith(it.name()));
    }
  }

  private static void check(Characteristic characteristic, Octets octets) {
    GattValue value = characteristic.decode(octets);
    int end = 0;
    for (Field field : value.fields()) {
      end = field.offset() + field.octets().length();
      assertThat(field.octets()).isEqualTo(octets.slice(field.offset(), end));
    }
    assertThat(value.texts()).hasSameSizeAs(value.fields());
    if (value.fault().isPresent()) {
      assertThat(value.fault().get()).contains(" at offset ");
      return;
    }
    assertThat(end).as("%s", octets).isEqualTo(octets.length());
    if (value.warnings().isEmpty()) {
      Map<String, String> again =
          characteristic.decode(characteristic.encode(value.texts())).texts();
      // A float has several spellings, and its CRC goes by the spelling, so the texts are compared.
      assertThat(again).as("%s", octets).isEqualTo(value.texts());
    }
  }

  private static List<Part.Place> places(Characteristic characteristic, boolean variant) {
    return new Notation(variant)
        .layout(Catalog.linesOf(characteristic.name()))
        .places()
        .filter(place -> !place.name().matches("flags|.*Reserved"))
        .toList();
  }

  /** Starts with one field and a few others, and adds whatever the encoder says is missing. */
  private static Map<String, String> valueWith(
      Characteristic characteristic,
      Part.Place wanted,
      List<Part.Place> places,
      boolean variant,
      Random random) {
    String refusal = "";
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < TRIES; i++) {
      if (given.isEmpty()) {
        random
            .ints(random.nextInt(3), 0, places.size())
            .forEach(it -> put(given, places.get(it), random));
        put(given, wanted, random);
        given.putAll(variant ? Map.of("variant", "true") : Map.of());
      }
      try {
        characteristic.encode(given);
        return given;
      } catch (IllegalArgumentException e) {
        refusal = e.getMessage();
        Matcher missing = MISSING.matcher(refusal);
        if (missing.matches()) {
          List<Part.Place> forms =
              places.stream().filter(it -> it.name().equals(missing.group(1))).toList();
          put(given, forms.get(random.nextInt(forms.size())), random);
        } else {
          given.clear();
        }
      }
    }
    throw new AssertionError("no value has " + wanted + ": " + refusal);
  }

  private static void put(Map<String, String> given, Part.Place place, Random random) {
    Format format = place.slot().format();
    List<String> warnings = new ArrayList<>();
    Datum datum;
    do {
      warnings.clear();
      Octets octets = octets(format.size(1 + random.nextInt(8)), random);
      if (format instanceof Named named && random.nextInt(3) == 0) {
        datum =
            new Datum.Word(
                List.copyOf(named.words().values()).get(random.nextInt(named.words().size())));
      } else if (format instanceof Coding coding) {
        datum = coding.datum(Coding.unsigned(octets) & Coding.mask(coding.bits()), warnings::add);
      } else {
        datum = format.read(octets, warnings::add);
      }
    } while (!warnings.isEmpty());
    String unit = datum instanceof Datum.Word ? "" : place.slot().unit();
    given.putAll(place.choices());
    given.put(place.name(), new Field(place.name(), datum, unit, 0, Octets.EMPTY, "").text());
  }

  /** Small octets make the valid dates, op codes and sizes that even ones hardly would. */
  private static Octets octets(int length, Random random) {
    int small = random.nextInt(3);
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) random.nextInt(random.nextInt(2) < small ? 13 : 256);
    }
    return Octets.of(bytes);
  }
}
