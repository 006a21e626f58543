package org.nifuda.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RowPrinterTest {
  private static String print(RowPrinter.Format format, String detail) {
    StringWriter out = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()), Map.of(), false);
    new RowPrinter(terminal, format, Columns.of("rssi detail", "rssi detail"))
        .print(new Row().with("rssi", -60).with("detail", detail));
    List<String> lines = out.toString().lines().toList();
    return lines.get(lines.size() - 1);
  }

  @Test
  void keepsAReadersTextAsText() {
    String text = "=CMD(\"a,b\")\n\033[2J";
    assertThat(print(RowPrinter.Format.CSV, text)).isEqualTo("-60,\"'=CMD(\"\"a,b\"\") [2J\"");
    assertThat(print(RowPrinter.Format.TABLE, text)).isEqualTo("-60   =CMD(\"a,b\") [2J");
    assertThat(print(RowPrinter.Format.JSONL, text))
        .isEqualTo("{\"rssi\":-60,\"detail\":\"=CMD(\\\"a,b\\\")\\n\\u001B[2J\"}");
    assertThat(print(RowPrinter.Format.CSV, "-1+1")).isEqualTo("-60,'-1+1");
    assertThat(print(RowPrinter.Format.CSV, "＝1＋1")).isEqualTo("-60,'＝1＋1");
  }
}
