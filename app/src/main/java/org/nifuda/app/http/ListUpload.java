package org.nifuda.app.http;

import java.util.stream.Stream;
import org.nifuda.app.sheets.ListFile;

/** The parameters that go with an uploaded list. */
final class ListUpload {
  private ListUpload() {}

  /** Returns their names, and {@code more}. */
  static String[] parameters(String... more) {
    return Stream.concat(
            Stream.of(more), Stream.of("file", "sheet", "encoding", "ucodeColumn", "itemColumn"))
        .toArray(String[]::new);
  }

  static ListFile.Options options(Query query) {
    return new ListFile.Options(
        query.parsed("encoding", ListFile::encoding),
        query.text("sheet"),
        query.text("ucodeColumn"),
        query.text("itemColumn"));
  }
}
