package org.nifuda.app.sheets;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines, as Nifuda writes it: the names become a header, which counts as row 0. */
final class JsonTable implements Table {
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Cells header = new Cells(0);
  private Reader text;
  private int line;
  private boolean headed;

  JsonTable(TextFile file) throws IOException {
    // A line leaves out what does not apply, so the columns are known only after a pass.
    text = file.open();
    try {
      Cells row;
      do {
        row = nextRow();
      } while (row != null);
    } finally {
      text.close();
    }
    text = file.open();
    line = 0;
  }

  @Override
  public @Nullable Cells next() throws IOException {
    if (headed) {
      return nextRow();
    }
    headed = true;
    return header;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private @Nullable Cells nextRow() throws IOException {
    String source;
    while ((source = nextLine()) != null) {
      Cells cells = new Cells(++line);
      try (JsonParser json = JSON.createParser(source)) {
        if (json.nextToken() == JsonToken.START_OBJECT) {
          readObject(json, cells);
          json.nextToken();
        }
        if (json.hasCurrentToken()) {
          throw Problems.refuse(line, "JSON Lines has one object a line, and this is not one");
        }
      } catch (JsonProcessingException e) {
        throw Problems.refuse(line, "JSON Lines has one object a line, and this is not one", e);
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

  private @Nullable String nextLine() throws IOException {
    char[] chunk = new char[512];
    StringBuilder source = new StringBuilder();
    while (source.length() <= 4 * Cells.MAX_ROW) {
      text.mark(chunk.length);
      int count = text.read(chunk);
      if (count < 0) {
        return source.isEmpty() ? null : source.toString();
      }
      int end = new String(chunk, 0, count).indexOf('\n');
      source.append(chunk, 0, end < 0 ? count : end);
      if (end >= 0) {
        text.reset();
        text.skip(end + 1L);
        return source.toString();
      }
    }
    throw Cells.tooLong(line + 1);
  }
}
