package org.nifuda.app.console;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.HexText;

/**
 * Hex as people paste it from nRF Connect, a log or source code: all that {@link Octets#parse}
 * takes, with a label before it and brackets or quotes around it.
 */
public final class PastedHex {
  /** A log line up to its value. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)\\A.{0,400}?(\\b(value(/descriptor)?|data|bytes|hex|raw|payload)\"? {0,4}[:=]"
              + "(\\s{0,4}\\(0x\\))?|\\(0x\\))",
          Pattern.DOTALL);

  /** nRF Connect follows a value with the same as text: {@code (0x) 41-42, "AB"}. */
  private static final Pattern AS_TEXT = Pattern.compile("(?<=\\p{XDigit}), \".{0,600}\"\\s*+\\z");

  private static final Pattern WRAPPING =
      Pattern.compile("(?i)\\\\x|\\bb(?=['\"])|[\\[\\]{}<>()\"';\u201C\u201D\u2018\u2019\u3001]");
  private static final Pattern CUT =
      Pattern.compile("(?i)\\.\\.|\u2026|\\b0x(?!\\s*+\\p{XDigit})|(?<=\\p{XDigit})-\\s*+\\z");
  private static final Pattern GROUP = Pattern.compile("(?:0[xX])?+(\\p{XDigit}++)");

  /** As Python or Java prints bytes. Read as hex, [22, 89, 162, 2] would be other octets. */
  private static final Pattern DECIMAL_LIST =
      Pattern.compile("[\\[{(\\s]*+-?\\d{1,3}+(?:[,\\s]++-?\\d{1,3}+)++[]}),\\s]*+");

  private static final Pattern NO_OCTET = Pattern.compile("\\d{3}|(?<!\\d)-\\d");

  private PastedHex() {}

  /** Prints what octets mean, and returns the exit status. */
  public interface Printer {
    int print(Octets octets);
  }

  /** Hex that is odd or cut, with the octets that come before the fault. */
  private static final class Cut extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final String digits;

    Cut(String message, String before) {
      super(message);
      digits = HexText.digits(before, 0);
    }
  }

  /**
   * Returns what {@code printer} makes of the words. If they are odd or cut, it gets what comes
   * before, and the error follows.
   */
  public static int decode(List<String> words, Printer printer) {
    Octets octets;
    try {
      octets = parse(words);
    } catch (Cut cut) {
      int whole = cut.digits.length() / 2;
      if (whole == 0) {
        throw cut;
      }
      printer.print(Octets.parse(cut.digits.substring(0, 2 * whole)));
      throw new IllegalArgumentException(
          cut.getMessage()
              + ". Only the "
              + 2 * whole
              + " digits before that were decoded, as if none were missing",
          cut);
    }
    return printer.print(octets);
  }

  /** Reads the words of a command line as one text. */
  public static Octets parse(List<String> words) {
    return parse(String.join(" ", words));
  }

  /**
   * Reads a text, which may hold no octets.
   *
   * @throws IllegalArgumentException naming the character at fault, counted from 1
   */
  public static Octets parse(String pasted) {
    String text = HexText.normalise(pasted);
    if (DECIMAL_LIST.matcher(text).matches() && NO_OCTET.matcher(text).find()) {
      throw new IllegalArgumentException(
          "that looks like a list of decimal numbers; give it in hex, two digits to an octet");
    }
    boolean fromNrf = text.contains("(0x)");
    text = blank(LABEL, text);
    text = blank(WRAPPING, fromNrf ? blank(AS_TEXT, text) : text);
    Matcher cut = CUT.matcher(text);
    if (cut.find()) {
      throw new Cut(
          "the hex is cut short at character " + (cut.start() + 1) + "; paste all of it",
          text.substring(0, cut.start()).replaceFirst("(?i)\\b0x\\s*$", ""));
    }
    checkPairs(text, HexText.digits(text, 0).length());
    return Octets.parse(text);
  }

  /** Spaces take the place of what goes, so that an error counts characters as they were pasted. */
  private static String blank(Pattern pattern, String text) {
    return pattern.matcher(text).replaceAll(found -> " ".repeat(found.end() - found.start()));
  }

  /** Long groups may part anywhere, as a ucode's do. But "6 48 0" is not 64 80. */
  private static void checkPairs(String text, int digits) {
    boolean octetByOctet = GROUP.matcher(text).results().allMatch(it -> size(it) <= 2);
    if (digits % 2 == 0 && !octetByOctet) {
      return;
    }
    MatchResult odd =
        GROUP.matcher(text).results().filter(it -> size(it) % 2 != 0).findFirst().orElse(null);
    if (odd != null) {
      // Where more follows, nobody knows which of the group's digits is missing.
      boolean last = text.substring(odd.end()).isBlank();
      throw new Cut(
          "an octet is two hex digits, and "
              + (size(odd) == 1
                  ? "the one at character " + odd.end() + " stands alone"
                  : "characters " + (odd.start(1) + 1) + " to " + odd.end() + " are " + size(odd))
              + ", an odd number",
          text.substring(0, last ? odd.end() : odd.start()));
    }
  }

  private static int size(MatchResult group) {
    return group.end() - group.start(1);
  }
}
