package org.nifuda.app.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda decode}. */
@Command(
    name = "decode",
    description = "Say what a tag's memory holds. The status is 1 if that is no ucode.",
    footer = {"", "Example:", "  nifuda decode 02016B621000001C0000000000000100000310106200"})
public final class DecodeCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of("status ucode oid detail", "status ucode oid detail");
  private static final int UID_START = 0xE0;

  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "HEX",
      hideParamSyntax = true,
      description =
          "The memory from the start of its data area. Spaces, colons and 0x may stay in.")
  private List<String> words;

  @Mixin private TagTypeOption tag;

  @Option(
      names = "--dsfid",
      paramLabel = "NN",
      description =
          "The tag's DSFID field, in hex; 02 if not given. On 18000-6c the DSFID is the first octet"
              + " of HEX.")
  private @Nullable String dsfid;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public DecodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Octets image = Octets.parse(String.join(" ", words));
    if (image.length() == 0) {
      throw new IllegalArgumentException("there are no octets to decode");
    }
    Content content = decode(image, dsfid(image));
    format.printer(terminal, COLUMNS).printAll(List.of(Rows.of(content)));
    return content instanceof Content.Ok ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  /** Where the data starts at octet 18, people have dumps both from there and from octet 0. */
  private Content decode(Octets image, int field) {
    Content asArea = tag.type.decode(image, field);
    int start = tag.type.areaStart();
    if (start == 0 || image.length() <= start || claimsUcode(asArea)) {
      return asArea;
    }
    Content asWhole = tag.type.decode(image.slice(start, image.length()), field);
    if (asWhole instanceof Content.Malformed fault) {
      return new Content.Malformed(start + fault.octet(), fault.reason());
    }
    return claimsUcode(asWhole) || image.get(0) == UID_START ? asWhole : asArea;
  }

  private static boolean claimsUcode(Content content) {
    return content instanceof Content.Ok || content instanceof Content.Malformed;
  }

  private int dsfid(Octets image) {
    if (dsfid == null) {
      return TagType.DSFID;
    }
    if (!dsfid.matches("(0[xX])?\\p{XDigit}{1,2}")) {
      throw new IllegalArgumentException("--dsfid is one octet in hex, such as 02");
    }
    int field = Integer.parseInt(dsfid.replaceFirst("0[xX]", ""), 16);
    if (tag.type.hasDsfidInMemory() && field != image.get(0)) {
      throw new IllegalArgumentException(
          "on 18000-6c the DSFID is the first octet, which is "
              + image.slice(0, 1)
              + " here; if the DSFID is kept apart, give the --tag, such as 15693");
    }
    return field;
  }
}
