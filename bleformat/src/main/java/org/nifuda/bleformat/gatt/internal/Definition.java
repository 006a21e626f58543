package org.nifuda.bleformat.gatt.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.bleformat.gatt.FieldType;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.Spelling;

/** A characteristic's heading and layout. The layout is read from its notation on first use. */
public final class Definition {
  /** The Attribute Protocol's limit for a value. */
  static final int LONGEST = 512;

  static final int VALID_RANGE = 0x2906;

  private static final int LONGEST_TEXT = 4096;
  private static final Pattern NUMBERED = Pattern.compile("(.*)(\\.[1-9]\\d{0,2})");
  private static final Truth TRUTH = new Truth(1);
  private static final Slot VARIANT =
      new Slot(
          "variant", TRUTH, "", null, "a layout that devices use in place of the supplement's");

  private final int uuid;
  private final String section;
  private final String name;
  private final Function<Boolean, Part> notation;
  private volatile @Nullable List<Part> layouts;

  /**
   * The notation gives the supplement's layout for false and the variant, mostly the same, for
   * true.
   */
  Definition(int uuid, String section, String name, Function<Boolean, Part> notation) {
    this.uuid = uuid;
    this.section = section;
    this.name = name;
    this.notation = notation;
  }

  public int uuid() {
    return uuid;
  }

  public String section() {
    return section;
  }

  public String name() {
    return name;
  }

  private Part layout(boolean variant) {
    return layouts().get(variant && varies() ? 1 : 0);
  }

  private boolean varies() {
    return layouts().size() > 1;
  }

  private List<Part> layouts() {
    List<Part> known = layouts;
    if (known == null) {
      Part standard = notation.apply(false);
      Part other = notation.apply(true);
      boolean same = standard.places().toList().equals(other.places().toList());
      known = same ? List.of(standard) : List.of(standard, other);
      layouts = known;
    }
    return known;
  }

  private Stream<Slot> slots() {
    return Stream.concat(
        layouts().stream().flatMap(Part::places).map(Part.Place::slot),
        varies() ? Stream.of(VARIANT) : Stream.of());
  }

  public List<FieldType> fields() {
    List<Slot> standard = layout(false).places().map(Part.Place::slot).toList();
    return slots()
        .map(
            slot -> {
              boolean always = standard.contains(slot) || slot.equals(VARIANT);
              String takes = slot.format().takes() + (always ? "" : ", with variant=true");
              return new FieldType(slot.name(), slot.unit(), takes);
            })
        .distinct()
        .toList();
  }

  /** Only its length tells which layout a value has. If neither fits, the commoner is taken. */
  public GattValue decode(Octets octets) {
    if (octets.length() > LONGEST) {
      return new GattValue(List.of(), List.of(), Optional.of(tooLong(octets)));
    }
    Reading standard = read(octets, false);
    if (!varies() || standard.fits()) {
      return standard.value();
    }
    Reading variant = read(octets, true);
    if (variant.value().fields().equals(standard.value().fields())) {
      return standard.value();
    } else if (!variant.fits()) {
      variant.warn(
          "the length fits neither the supplement's layout nor the variant, which was taken");
    }
    variant.add(VARIANT, new Datum.Flag(true), octets.length(), Octets.EMPTY);
    return variant.value();
  }

  private Reading read(Octets octets, boolean variant) {
    Reading in = new Reading(octets);
    in.within(octets.length(), layout(variant));
    return in;
  }

  public Octets encode(Map<String, String> fields) {
    Map<String, String> given = properlyNamed(fields);
    Writing out = new Writing(given, layout(false).places().toList());
    layout(out.has(VARIANT.name()) && out.encode(VARIANT, TRUTH::raw) == 1).write(out);
    out.putSurplus();
    Optional<String> unused = out.unused();
    if (unused.isPresent()) {
      throw new IllegalArgumentException(
          unused.get()
              + " has no place beside the other fields"
              + (given.containsKey("flags") ? "; leave flags out, and it is worked out" : ""));
    } else if (out.octets().length() > LONGEST) {
      throw new IllegalArgumentException(tooLong(out.octets()));
    }
    return out.octets();
  }

  private Map<String, String> properlyNamed(Map<String, String> fields) {
    Map<String, String> names = new LinkedHashMap<>();
    Stream.concat(slots(), Stream.of(Reading.SURPLUS))
        .forEach(slot -> names.put(Words.key(slot.name()), slot.name()));
    Map<String, String> given = new LinkedHashMap<>();
    fields.forEach(
        (typed, text) -> {
          String shown = Spelling.shorten(typed);
          Matcher numbered = NUMBERED.matcher(shown);
          boolean later = numbered.matches();
          String proper = names.get(Words.key(later ? numbered.group(1) : shown));
          if (proper == null) {
            throw new IllegalArgumentException(
                "%s has no field '%s'; the nearest is %s"
                    .formatted(name, shown, nearestField(shown)));
          } else if (text.length() > LONGEST_TEXT) {
            throw new IllegalArgumentException(
                proper + " has " + text.length() + " characters; the limit is " + LONGEST_TEXT);
          }
          String number = later && !numbered.group(2).equals(".1") ? numbered.group(2) : "";
          if (given.put(proper + number, text) != null) {
            throw new IllegalArgumentException(proper + number + " is given twice");
          }
        });
    return given;
  }

  /** A name that was cut short is nearer to its whole than to any other short name. */
  private String nearestField(String typed) {
    List<String> names = slots().map(Slot::name).filter(it -> !it.equals("flags")).toList();
    return names.stream()
        .filter(field -> Words.key(field).contains(Words.key(typed)))
        .findFirst()
        .orElseGet(() -> Spelling.nearest(typed, names));
  }

  private static String tooLong(Octets octets) {
    return "the value has " + octets.length() + " octets; the limit is " + LONGEST;
  }

  /** Returns the descriptor that has this one's format twice. */
  public Definition validRange() {
    List<Slot> slots = slots().toList();
    if (slots.size() != 1 || !(slots.get(0).format() instanceof Coding)) {
      throw new IllegalArgumentException(
          name + " is not a single number, so a Valid Range needs its format, such as uint16");
    }
    return validRange(slots.get(0));
  }

  /** Returns the descriptor for a format of the notation, and a power of ten. */
  public static Definition validRange(String format, int exponent) {
    return validRange(new Slot("", FieldNotation.number(format, exponent)));
  }

  private static Definition validRange(Slot bound) {
    Part layout = new Bounds(bound.named("lower"), bound.named("upper"));
    return new Definition(VALID_RANGE, "4.1", "Valid Range", unused -> layout);
  }

  @Override
  public String toString() {
    return Words.hex(uuid, 16) + " " + name;
  }
}
