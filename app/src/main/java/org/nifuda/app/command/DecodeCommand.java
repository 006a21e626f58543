package org.nifuda.app.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.PastedHex;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Label;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda decode}. */
@Command(
    name = "decode",
    description =
        "Say what a tag's memory holds, and list its objects. The status is 1 if it has no ucode.",
    footer = {
      "",
      "Examples:",
      "  nifuda decode 02016B621000001C0000000000000100000310106200",
      "  nifuda decode --tag 15693 --dsfid 06 --explain 9100051CBE991A14"
    })
public final class DecodeCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of("status ucode oid detail", "status ucode oid detail objects");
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

  @Option(
      names = "--explain",
      description = "Say what every octet is for: one row a field, with its offset and octets.")
  private boolean explain;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public DecodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Octets image = PastedHex.parse(words);
    if (image.length() == 0) {
      throw new IllegalArgumentException("there are no octets to decode");
    }
    int field = dsfid(image);
    int start = areaStart(image, field);
    Octets area = image.slice(start, image.length());
    if (!explain || format.isTable()) {
      format.printer(terminal, COLUMNS).printAll(List.of(Rows.of(tag.type, area, field, start)));
    }
    Content content = tag.type.decode(area, field);
    if (explain) {
      Explanation labels = new Explanation(Rows.of(content).text("status"), format.isTable());
      if (start > 0) {
        labels.add(new Label(0, image.slice(0, start), "system memory, before the data area"), 0);
      }
      tag.type.explain(area, field).forEach(label -> labels.add(label, start));
      if (format.isTable()) {
        terminal.print("");
      }
      format.printer(terminal, Explanation.COLUMNS).printAll(labels.rows());
    }
    if (dsfid == null && !tag.type.hasDsfidInMemory() && content instanceof Content.Foreign) {
      terminal.note("The DSFID was taken to be 02. Give --dsfid if not: a library tag's is 06.");
    }
    return content instanceof Content.Ok ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  /** Where the data starts at octet 18, people have dumps both from there and from octet 0. */
  private int areaStart(Octets image, int field) {
    Content asArea = tag.type.decode(image, field);
    int start = tag.type.areaStart();
    if (start == 0 || image.length() <= start || claimsUcode(asArea)) {
      return 0;
    }
    Content asWhole = tag.type.decode(image.slice(start, image.length()), field);
    return claimsUcode(asWhole) || image.get(0) == UID_START ? start : 0;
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
