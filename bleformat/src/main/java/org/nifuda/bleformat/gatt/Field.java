package org.nifuda.bleformat.gatt;

import java.math.BigDecimal;
import java.util.Optional;
import org.nifuda.tagformat.Octets;

/**
 * One field of a value.
 *
 * @param unit a symbol such as {@code °C}; empty unless the datum is a number or numbers with one
 * @param offset where {@code octets} start, from 0
 * @param octets those that hold it; the members of a bit field share theirs
 * @param note what else a reader should know, such as the document that defines it; often empty
 */
public record Field(String name, Datum datum, String unit, int offset, Octets octets, String note) {
  /** Returns the number, unless this is anything else, such as the word {@code unknown}. */
  public Optional<BigDecimal> number() {
    return datum instanceof Datum.Quantity quantity
        ? Optional.of(quantity.value())
        : Optional.empty();
  }

  /** Returns the datum with its unit. */
  public String text() {
    return unit.isEmpty() ? datum.toString() : datum + " " + unit;
  }
}
