package org.nifuda.commissioning;

import java.io.IOException;
import java.util.function.Consumer;

/** The rows of a list, which may be too many to hold. */
@FunctionalInterface
public interface ItemList {
  /**
   * Hands each row to {@code action}, in order.
   *
   * @throws ListException if rows are at fault, which may be after others were handed over
   */
  void forEach(Consumer<ListRow> action) throws IOException;
}
