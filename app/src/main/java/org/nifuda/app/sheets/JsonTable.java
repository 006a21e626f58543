package org.nifuda.app.sheets;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines, as Nifuda writes it: the names become a header, which counts as row 0. */
final class JsonTable implements Table {
  private static final JsonFactory JSON = new JsonFactory();

  private static final String NOT_AN_OBJECT =
      "JSON Lines has one object a line, and this is not one";

  private final Map<String, Integer> columns = new HashMap<>();
  private final Cells header = new Cells(0);
  private final RowReader text;
  private final BufferedReader lines;
  private @Nullable Cells pending;

  private JsonTable(TextFile file) throws IOException {
    text = new RowReader(file.open());
    lines = new BufferedReader(text);
  }

  static Table open(TextFile file) throws IOException {
    // A line leaves out what does not apply, so the columns are known only after a pass.
    try (JsonTable scout = new JsonTable(file)) {
      Cells row;
      do {
        row = scout.next();
      } while (row != null);
      JsonTable table = new JsonTable(file);
      table.pending = scout.header.isEmpty() ? null : scout.header;
      return table;
    }
  }

  @Override
  public @Nullable Cells next() throws IOException {
    Cells row = pending == null ? nextRow() : pending;
    pending = null;
    return row;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private @Nullable Cells nextRow() throws IOException {
    String source;
    while ((source = lines.readLine()) != null) {
      Cells cells = new Cells(text.endRow());
      try (JsonParser json = JSON.createParser(source)) {
        if (json.nextToken() == JsonToken.START_OBJECT) {
          readObject(json, cells);
          json.nextToken();
        }
        if (json.hasCurrentToken()) {
          throw Problems.refuse(cells.line(), NOT_AN_OBJECT);
        }
      } catch (JsonProcessingException e) {
        throw Problems.refuse(cells.line(), NOT_AN_OBJECT, e);
      }
      if (!cells.isEmpty()) {
        return cells;
      }
    }
    return null;
  }

  private void readObject(JsonParser json, Cells cells) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (value == JsonToken.START_OBJECT && name.equals("fields")) {
        readObject(json, cells);
      } else if (value.isStructStart()) {
        json.skipChildren();
      } else if (value.isNumeric()) {
        cells.setNumber(column(name), json.getText());
      } else if (value != JsonToken.VALUE_NULL) {
        String cell = json.getText();
        cells.set(column(name), name.equals(Export.UCODE) ? UcodeCell.vouchFor(cell) : cell);
      }
    }
  }

  private int column(String name) {
    if (columns.putIfAbsent(name, columns.size()) == null) {
      header.set(columns.size() - 1, name.isBlank() ? Layout.unnamed(columns.size() - 1) : name);
    }
    return columns.getOrDefault(name, 0);
  }
}
