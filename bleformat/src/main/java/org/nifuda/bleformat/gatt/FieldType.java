package org.nifuda.bleformat.gatt;

/**
 * A field that a characteristic can have.
 *
 * @param unit its symbol, or empty
 * @param takes its range, step and words, for a person to read
 */
public record FieldType(String name, String unit, String takes) {}
