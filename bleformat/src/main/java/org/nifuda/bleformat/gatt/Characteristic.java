package org.nifuda.bleformat.gatt;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.gatt.internal.Catalog;
import org.nifuda.bleformat.gatt.internal.Definition;
import org.nifuda.tagformat.Octets;

/** A characteristic of the supplement, or a Valid Range descriptor. Safe to share among threads. */
public final class Characteristic {
  private final Definition definition;

  private Characteristic(Definition definition) {
    this.definition = definition;
  }

  /** Returns all 245, in the supplement's order. */
  public static List<Characteristic> all() {
    return Catalog.all().stream().map(Characteristic::new).toList();
  }

  /** Returns the one with this 16-bit UUID. */
  public static Optional<Characteristic> of(int uuid) {
    return Catalog.of(uuid).map(Characteristic::new);
  }

  /** Returns the one with this UUID, which is built on the Bluetooth base UUID. */
  public static Optional<Characteristic> of(UUID uuid) {
    return find(uuid.toString());
  }

  /**
   * Looks up a name, in any case and spacing, or a UUID: {@code 2A6E}, {@code 0x2a6e} or in full.
   */
  public static Optional<Characteristic> find(String uuidOrName) {
    return Catalog.find(uuidOrName).map(Characteristic::new);
  }

  /**
   * As {@link #find}.
   *
   * @throws IllegalArgumentException naming the nearest, if there is none
   */
  public static Characteristic parse(String uuidOrName) {
    return find(uuidOrName)
        .orElseThrow(() -> new IllegalArgumentException(Catalog.unknown(uuidOrName)));
  }

  /** Returns those whose name has {@code text} in it, or whose UUID or section it is. */
  public static List<Characteristic> search(String text) {
    return Catalog.search(text).stream().map(Characteristic::new).toList();
  }

  /**
   * Returns the Valid Range descriptor of a characteristic that is not in the supplement.
   *
   * @param format such as {@code nibble}, {@code uint8}, {@code sint16} or {@code SFLOAT}
   * @param exponent an integer's power of ten, from -128 to 127
   */
  public static Characteristic validRange(String format, int exponent) {
    return new Characteristic(Definition.validRange(format, exponent));
  }

  /**
   * Returns this one's Valid Range descriptor, whose fields are {@code lower} and {@code upper}.
   *
   * @throws IllegalArgumentException unless this one is a single number
   */
  public Characteristic validRange() {
    return new Characteristic(definition.validRange());
  }

  /** Returns the 16-bit UUID. */
  public int uuid() {
    return definition.uuid();
  }

  /** Returns the name that the supplement gives it. */
  public String name() {
    return definition.name();
  }

  /** Returns its section of the supplement, such as {@code 3.204}. */
  public String section() {
    return definition.section();
  }

  /** Returns the fields that a value can have. A name comes once for each of its forms. */
  public List<FieldType> fields() {
    return definition.fields();
  }

  /** Decodes as much as can be decoded, whatever the octets are. */
  public GattValue decode(Octets octets) {
    return definition.decode(octets);
  }

  /**
   * Encodes fields by name, each in physical units and with or without its unit: {@code 21.5},
   * {@code 98.6 °F}. Flags follow from the fields that are given. {@link GattValue#texts} is such a
   * map.
   *
   * @throws IllegalArgumentException naming a field that is unknown, missing, out of range or not
   *     to be held exactly
   */
  public Octets encode(Map<String, String> fields) {
    return definition.encode(fields);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Characteristic that && definition.equals(that.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }

  @Override
  public String toString() {
    return definition.toString();
  }
}
