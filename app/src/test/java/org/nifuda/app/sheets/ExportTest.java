package org.nifuda.app.sheets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ListRow;
import org.nifuda.tagformat.Ucode;

class ExportTest {
  private static final String UCODE = "00001000000000000000000000000000";
  private static final List<String> COLUMNS = List.of("status", "ucode", "item", "lot");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Export.Format.class)
  void readsBackAsAList(Export.Format format) throws IOException {
    Path file = folder.resolve("out." + format.extension());
    Map<String, String> fields =
        Map.of("status", "written", "item", "=ポンプ, \"大\"\n<b>_x0041_", "lot", "007");
    Export.toFile(
        file,
        COLUMNS,
        export -> {
          export.add(Map.of("ucode", UCODE));
          export.add(fields);
        });
    List<ListRow> rows = new ArrayList<>();
    ListFile.of(file, ListFile.Options.DETECT).forEach(rows::add);

    assertThat(rows).map(ListRow::ucode).containsExactly(Ucode.parse(UCODE), null);
    assertThat(rows.get(1).item()).isEqualTo(new Item(fields.get("item"), fields));
  }
}
