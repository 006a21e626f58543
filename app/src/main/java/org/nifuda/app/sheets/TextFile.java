package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A file of text whose encoding is known, and which decodes in it from end to end. */
record TextFile(Path file, Charset charset) {
  private static final Charset JAPANESE = Charset.forName("windows-31j");
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int BUFFER = 1 << 16;

  /** So many characters beyond ASCII do not decode as UTF-8 by chance. */
  private static final int SURELY_UTF_8 = 4;

  static TextFile of(Path file, byte[] head, @Nullable Charset given) throws IOException {
    Charset known = marked(head);
    if (known == null) {
      known = given == null ? unmarkedUtf16(head) : asWindowsWritesIt(given);
    }
    if (isBinary(new String(head, known == null ? StandardCharsets.ISO_8859_1 : known))) {
      throw Problems.refuse("the list is neither text nor a workbook; " + Tables.CURE);
    }
    Charset first = known == null ? UTF_8 : known;
    Trial trial = Trial.of(file, first);
    if (trial.whole) {
      return new TextFile(file, first);
    } else if (known != null || trial.beyondAscii >= SURELY_UTF_8) {
      throw Problems.refuse(
          trial.line,
          "this is not "
              + first
              + " text; save the list again as CSV UTF-8, or name its encoding with --encoding");
    }
    Trial japanese = Trial.of(file, JAPANESE);
    if (japanese.whole && japanese.hasJapaneseWord) {
      return new TextFile(file, JAPANESE);
    }
    throw Problems.refuse(
        trial.line,
        "the text is not UTF-8, and its encoding cannot be told; give --encoding windows-1252"
            + " (Western), --encoding shift_jis (Japanese) or another, or save it as CSV UTF-8");
  }

  /** Opens the text, past any byte-order mark. */
  BufferedReader open() throws IOException {
    BufferedReader reader = Files.newBufferedReader(file, charset);
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  /** Returns enough of the text to tell its format by. */
  String start() throws IOException {
    try (Reader reader = open()) {
      char[] text = new char[BUFFER];
      return new String(text, 0, Math.max(0, reader.read(text)));
    }
  }

  private static @Nullable Charset marked(byte[] head) {
    String hex = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    return hex.startsWith("efbbbf") ? UTF_8 : null;
  }

  /** Digits and separators have a zero octet each, and always on the same side. */
  private static @Nullable Charset unmarkedUtf16(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most <= head.length / 16 || most < 4 * Math.min(zeros[0], zeros[1]) || most < 2) {
      return null;
    }
    return most == zeros[0] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** Those who say Shift_JIS or Latin-1 have files with Microsoft's additions. */
  private static Charset asWindowsWritesIt(Charset charset) {
    return switch (charset.name()) {
      case "Shift_JIS" -> JAPANESE;
      case "ISO-8859-1" -> WESTERN;
      default -> charset;
    };
  }

  private static boolean isBinary(String head) {
    long controls = head.chars().filter(c -> c < '\t' || (c > '\r' && c < '\u001A')).count();
    return controls > 2 + head.length() / 50;
  }

  /** What decoding a whole file finds. */
  private static final class Trial {
    private boolean whole;
    private int line = 1;
    private long beyondAscii;
    private boolean hasJapaneseWord;
    private char previous;
    private final BitSet common = new BitSet();

    static Trial of(Path file, Charset charset) throws IOException {
      Trial trial = new Trial();
      if (charset.equals(JAPANESE)) {
        trial.learnCommonCharacters();
      }
      CharsetDecoder decoder = charset.newDecoder();
      ByteBuffer octets = ByteBuffer.allocate(BUFFER);
      CharBuffer text = CharBuffer.allocate(2 * BUFFER);
      try (ReadableByteChannel in = Files.newByteChannel(file)) {
        boolean end = false;
        while (!end) {
          end = in.read(octets) < 0;
          CoderResult result = decoder.decode(octets.flip(), text.clear(), end);
          for (text.flip(); text.hasRemaining(); ) {
            trial.see(text.get());
          }
          if (result.isError()) {
            return trial;
          }
          octets.compact();
        }
      }
      trial.whole = true;
      return trial;
    }

    /**
     * Western text often decodes as Shift_JIS, but to lone or rare kanji and half-width kana. It
     * does not give two kana or everyday kanji in a row, which are those with these first octets.
     */
    private void learnCommonCharacters() {
      for (int code = 0x8140; code <= 0x9872; code++) {
        String text = new String(new byte[] {(byte) (code >> 8), (byte) code}, JAPANESE);
        if (text.length() == 1 && text.charAt(0) != '\uFFFD') {
          common.set(text.charAt(0));
        }
      }
    }

    private void see(char c) {
      if (c == '\r' || (c == '\n' && previous != '\r')) {
        line++;
      } else if (c > 0x7F) {
        beyondAscii++;
        hasJapaneseWord |= common.get(c) && common.get(previous);
      }
      previous = c;
    }
  }
}
