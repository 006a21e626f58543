package org.nifuda.bleformat.gatt.internal;

import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** How one field lies in octets. */
interface Format {
  /** Returns the octets that it needs when {@code left} remain. */
  int size(int left);

  /** Decodes. A warning goes on from the field's name: "is outside…". */
  Datum read(Octets octets, Consumer<String> warn);

  /** Encodes, or throws an IllegalArgumentException that goes on from the field's name. */
  Octets write(String text);

  /** Says what {@link #write} takes. */
  String takes();

  /** Returns whether it runs to the end of the value. */
  default boolean isOpen() {
    return false;
  }

  /** Returns the error for text that is none of what it takes. */
  default IllegalArgumentException refusal() {
    return new IllegalArgumentException("is not what it takes: " + takes());
  }
}
