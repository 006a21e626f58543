package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** CSV for a double click: Excel takes it as UTF-8 only by its byte-order mark. */
final class CsvSink implements Export.Sink {
  // Where Excel splits at semicolons, a formula could start after one in an unquoted cell.
  private static final Pattern QUOTED = Pattern.compile("[\",;|\\t\\r\\n]");

  private final Writer out;
  private final List<String> columns;
  private boolean headed;

  CsvSink(OutputStream out, List<String> columns) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    this.columns = columns;
  }

  @Override
  public void add(List<String> cells) throws IOException {
    head();
    write(cells);
  }

  @Override
  public void finish() throws IOException {
    head();
    out.flush();
  }

  private void head() throws IOException {
    if (!headed) {
      headed = true;
      out.write('\uFEFF');
      write(columns);
    }
  }

  private void write(List<String> cells) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      String text = cells.get(i).replace("\0", "");
      String cell =
          CsvText.guard(columns.get(i).equals(Export.UCODE) ? UcodeCell.toUrn(text) : text);
      out.write(i == 0 ? "" : ",");
      out.write(QUOTED.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    }
    out.write("\r\n");
  }
}
