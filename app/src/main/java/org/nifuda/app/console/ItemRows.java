package org.nifuda.app.console;

import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Item;

/** The one place where a row is told which thing its ucode is for. */
public final class ItemRows {
  private ItemRows() {}

  /** Adds {@code item} and {@code fields} to a row, as far as they are known. */
  public static Row add(Row row, @Nullable Item item) {
    if (item == null) {
      return row;
    }
    Row fields = new Row();
    item.fields().forEach(fields::with);
    return row.with("item", item.name().isEmpty() ? null : item.name())
        .with("fields", item.fields().isEmpty() ? null : fields);
  }
}
