package org.nifuda.app.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.tagformat.DataObject;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda encode}. */
@Command(
    name = "encode",
    description = "Print the octets that put a ucode on a tag, in hex, unpadded.",
    footer = {
      "",
      "Examples:",
      "  nifuda encode 00001C00000000000001000003101062 --oid nid",
      "  nifuda encode 00001C00000000000001000003101062 --object 3=LOT42"
    })
public final class EncodeCommand implements Callable<Integer> {
  private static final Columns COLUMNS = Columns.of("hex", "status ucode oid tag dsfid offset hex");

  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "UCODE",
      hideParamSyntax = true,
      description = "32 hex digits, or urn:ucode:_ and the digits.")
  private List<String> words;

  @Mixin private TagTypeOption tag;

  @Option(
      names = "--oid",
      paramLabel = "uid|nid",
      description =
          "The ucode's object identifier: uid, the default, is {0 2 440 200239 2}; nid is {2 27 2}"
              + " and five octets shorter.")
  private UcodeOid oid = UcodeOid.UID;

  @Mixin private ObjectOption further;

  @Option(
      names = "--pad-to",
      paramLabel = "OCTETS",
      description =
          "Pad the ucode and each object to end with a block of this size, so that each can be"
              + " locked on its own.")
  private int blockSize = 1;

  @Option(names = "--tlv", description = "Print the plain TLV form, which is not for tags.")
  private boolean tlv;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public EncodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Ucode ucode = Ucode.parse(String.join(" ", words));
    List<DataObject> objects = further.objects();
    if (tlv && (!objects.isEmpty() || blockSize != 1)) {
      throw new IllegalArgumentException(
          "the TLV form is the ucode alone, so --tlv goes with neither --object nor --pad-to");
    }
    Octets record = tag.type.encode(ucode, oid, objects, blockSize);
    Row row = Rows.status("ok").with("ucode", ucode).with("oid", oid);
    if (!tlv) {
      row.with("tag", tag.type).with("dsfid", "02").with("offset", tag.type.areaStart());
    }
    row.with("hex", tlv ? oid.tlv(ucode) : record);
    if (!format.isTable()) {
      format.printer(terminal, COLUMNS).print(row);
      return ExitStatus.DONE;
    }
    terminal.print(row.text("hex"));
    if (!tlv && !tag.type.hasDsfidInMemory()) {
      terminal.note(
          "Write this from "
              + (tag.type.areaStart() == 0
                  ? "the start of the tag's user data"
                  : "octet " + tag.type.areaStart())
              + ", and set the tag's DSFID to 02.");
    }
    return ExitStatus.DONE;
  }
}
