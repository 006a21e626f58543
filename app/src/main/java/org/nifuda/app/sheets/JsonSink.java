package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** JSON Lines: an object a row, with strings only, and without the empty ones. */
final class JsonSink implements Export.Sink {
  private final JsonGenerator json;
  private final List<String> columns;

  JsonSink(OutputStream out, List<String> columns) {
    try {
      json =
          new JsonFactory()
              .setRootValueSeparator(null)
              .createGenerator(new OutputStreamWriter(out, UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.columns = columns;
  }

  @Override
  public void add(List<String> cells) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        json.writeStringField(columns.get(i), cells.get(i));
      }
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void finish() throws IOException {
    json.flush();
  }
}
