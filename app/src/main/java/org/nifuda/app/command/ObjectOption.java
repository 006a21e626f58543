package org.nifuda.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.tagformat.DataObject;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.HexText;
import picocli.CommandLine.Option;

/** The {@code --object} option. */
final class ObjectOption {
  private static final Pattern KEY =
      Pattern.compile("(\\d{1,9})(:hex)?=", Pattern.CASE_INSENSITIVE);

  /** What Java puts in an argument for octets that the locale cannot read. */
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  @Option(
      names = "--object",
      paramLabel = "N=TEXT",
      description =
          "Store an object beside the ucode, under relative OID N: 1, or 3 to 127. N:hex=HEX stores"
              + " octets. Repeat it for more objects.")
  private List<String> arguments = new ArrayList<>();

  /**
   * Returns the objects in the order given.
   *
   * @throws IllegalArgumentException naming the option at fault
   */
  List<DataObject> objects() {
    List<DataObject> objects = new ArrayList<>();
    for (String argument : arguments) {
      Matcher key = KEY.matcher(HexText.normalise(argument));
      if (!key.lookingAt()) {
        throw new IllegalArgumentException(
            "--object takes N=TEXT or N:hex=HEX, such as 3=LOT42, and not '" + argument + "'");
      }
      try {
        objects.add(object(key, argument.substring(key.end())));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("--object " + key.group(1) + ": " + e.getMessage(), e);
      }
    }
    return List.copyOf(objects);
  }

  private static DataObject object(Matcher key, String value) {
    int oid = Integer.parseInt(key.group(1));
    if (key.group(2) != null) {
      return DataObject.ofOctets(oid, Octets.parse(value));
    }
    int garbled = value.indexOf(REPLACEMENT_CHARACTER);
    if (garbled >= 0) {
      throw new IllegalArgumentException(
          "character "
              + (garbled + 1)
              + " is not in the locale's encoding; use a UTF-8 locale, or give the octets with"
              + " :hex");
    }
    return DataObject.ofText(oid, value);
  }
}
