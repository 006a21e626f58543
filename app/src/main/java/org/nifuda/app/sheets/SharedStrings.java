package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.ZipException;

/** A workbook's table of strings. It may be larger than the heap, so it is kept on disk. */
final class SharedStrings implements Closeable {
  private final Spool texts = new Spool();
  private final Spool ends = new Spool();
  private int count;

  void load(XlsxPart part) throws IOException {
    ends.append(new byte[Long.BYTES]);
    for (; part.find("si"); count++) {
      texts.append(part.richText().getBytes(UTF_8));
      ends.append(ByteBuffer.allocate(Long.BYTES).putLong(texts.size()).array());
    }
  }

  String get(int index) throws IOException {
    if (index < 0 || index >= count) {
      throw XlsxPart.damaged(new ZipException("it has no string " + index));
    }
    ByteBuffer range = ByteBuffer.wrap(ends.read((long) index * Long.BYTES, 2 * Long.BYTES));
    long from = range.getLong();
    return new String(texts.read(from, (int) (range.getLong() - from)), UTF_8);
  }

  @Override
  public void close() throws IOException {
    try (ends) {
      texts.close();
    }
  }
}
