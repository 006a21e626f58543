package org.nifuda.emulator.internal.scenario;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.nifuda.tagformat.Octets;

/** Turns a file's octets into text, in whichever Unicode encoding it was saved. */
public final class TextInput {
  private TextInput() {}

  public static String decode(String source, byte[] octets) {
    Charset charset =
        charset(Octets.of(Arrays.copyOf(octets, Math.min(4, octets.length))).toString());
    CharBuffer text = CharBuffer.allocate(octets.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(octets), text, true).isError();
    String decoded = text.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (failed) {
      throw new Place(source, lineOf(decoded, decoded.length()))
          .error("this is not " + charset + "; save the file as UTF-8");
    }
    // Some Windows tools end a file with Ctrl-Z. Web pages and input methods leave odd spaces.
    return decoded.replaceAll("\\A\uFEFF|\u001A\\z", "").replaceAll("\\p{Zs}", " ");
  }

  static int lineOf(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
  }

  /** Goes by the byte order mark, or else by the zeros around a first character that is ASCII. */
  private static Charset charset(String start) {
    if (start.matches("0000FEFF|000000..")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("FFFE0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("(FEFF|00..).*")) {
      return StandardCharsets.UTF_16BE;
    }
    return start.matches("(FFFE|..00).*") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}
