package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecCommandsTest {
  private static final String U = "0123456789ABCDEF0123456789ABCDEF";

  @ParameterizedTest
  @CsvSource({
    "'', 02060283388C9C2F6210U00",
    "--oid NID, 02016B6210U00",
    "--tag 15693, 060283388C9C2F6210U00",
    "--tag 18000-6b --oid nid, 016B6210U00",
    "--tlv, 06070283388C9C2F020410U",
    "--oid nid --object 17=東 --object 4:HEX=de:ad --object ３＝JPN,"
        + " 02016B6210U7F0203E69DB16402DEAD3302541C00",
    "--oid nid --object 1=a=b --object 3=, 02016B6210U6103613D62630000",
    "--oid nid --object 1=A --pad-to 4, 02016BE20210U0000E100014100"
  })
  void encodes(String options, String hex) {
    Run run = Run.of("encode 0123456789abcdef ０123456789ABCDEF " + options);
    assertThat(run.out().lines()).containsExactly(hex.replace("U", U));
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "02 01 6B 62 10 U 00|0|'status':'ok','ucode':'U','oid':'nid'}",
        "016B6210U00 --tag 15693 --dsfid 02|0|'status':'ok'",
        "016B6210U00 --tag 15693 --dsfid 06|1|'status':'foreign'",
        "016B6210U00 --tag 18000-6b|0|'ucode':'U'",
        "E00400000000000100000000000000000000 016B6210U00 --tag 18000-6b|0|'ucode':'U'",
        "E00400000000000100000000000000000000 00000000 --tag 18000-6b|1|'status':'blank'",
        "E00400000000000100000000000000000000 016B620F --tag 18000-4m1|1|'detail':'octet 21:",
        "0000|1|{'status':'blank'}",
        "02016B6210U3302541C00|0|'oid':'nid','objects':[{'relativeOid':3,'text':'JPN','compaction':'5-bit','octets':'541C','offset':21}]}",
        "02016B6210U3302|0|'detail':'a fault from octet 21: an object claims 2 octets",
        "020328FC5900|1|'format':'other-root-oid','rootOid':'1.0.15961'}",
        "0C67014100|1|'offset':1,'personal':true}",
        "E00400000000000100000000000000000000 610141 63 --tag 18000-6b --dsfid"
            + " 06|1|'offset':18}],'fault':{'offset':21,",
        "02016B6210AB|1|'status':'malformed','detail':'octet 4:"
      },
      quoteCharacter = '"')
  void decodes(String arguments, int status, String json) {
    Run run = Run.of("decode --format jsonl " + arguments.replace("U", U));
    assertThat(run.out()).contains(json.replace('\'', '"').replace("U", U));
    assertThat(run.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "encode 0123|32 hex digits, and this has 4",
        "encode U --tag 18000-4m2|has no DSFID",
        "encode U --tag 14443|the tag types are",
        "encode U --oid long|give one of uid, nid",
        "encode|Missing required parameter",
        "encode U --object 2=x|relative OID 2 is the ucode's own",
        "encode U --object 128=x|--object 128: a relative OID is from 1 to 127",
        "encode U --object 3=x --object 3=y|relative OID 3 is given twice",
        "encode U --object lot|--object takes N=TEXT",
        "encode U --object 3:hex=0G|--object 3: character 2",
        "encode U --object 3=a\uFFFD|--object 3: character 2 is not in the locale's encoding",
        "encode U --object 17=ab --pad-to 4|relative OID 17 cannot be padded",
        "encode U --pad-to 0|from 1 to 256",
        "encode U --object 3=x --tlv|the ucode alone",
        "decode 021|odd number",
        "decode 02XY|character 3",
        "decode 0602 --dsfid 02|the DSFID is the first octet",
        "decode 00 --tag 15693 --dsfid 100|one octet",
        "decod 00|Did you mean decode?",
        "ledger|Missing required subcommand"
      })
  void refusesBadInput(String line, String cause) {
    Run run = Run.of(line.replace("U", U));
    run.assertFails(2, cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void saysThatItAssumedTheDsfid() {
    assertThat(Run.of("decode --tag 15693 11030AA8AE00").err()).contains("Give --dsfid");
    assertThat(Run.of("decode --tag 15693 --dsfid 06 11030AA8AE00").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"table", "csv", "jsonl", "table --explain", "csv --explain", "jsonl --explain"})
  void keepsATagsTextAsText(String format) {
    // =1;=2, then ESC, LF, CSI, a right-to-left override and an invisible tag character.
    String out =
        Run.of("decode 0D 7110 3D313B3D32 1B0AC29BE280AEF3A08081 --format " + format).out();
    assertThat(out.lines()).allMatch(line -> line.matches("[ -~]*"));
    assertThat(out).contains("\\u202E");
    if (format.startsWith("csv")) {
      assertThat(out).doesNotContainPattern("(?m)(^|[,;])\"*[=+@-]");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "02016B6210U00FF",
        "06026B020410U",
        "0000",
        "02016B6210AB",
        "892A0247FC13C0E38E797000",
        "E00400000000000100000000000000000000016B6210U00 --tag 18000-6b"
      })
  void explainsEveryOctetInEveryFormat(String arguments) {
    String line = "decode " + arguments.replace("U", U);
    String hex = line.split(" ")[1];
    Run csv = Run.of(line + " --explain --format csv");
    String table = Run.of(line + " --explain").out();

    assertThat(csv.status()).isEqualTo(Run.of(line).status());
    assertThat(String.join("", csv.column("octets"))).isEqualTo(hex);
    assertThat(matches(Run.of(line + " --explain --format jsonl").out(), "\"octets\":\"(\\w+)"))
        .isEqualTo(hex);
    assertThat(matches(table, "(?m)^\\d+ +((\\w\\w )+) ").replace(" ", "")).isEqualTo(hex);
    assertThat(table).startsWith(Run.of(line).out());
  }

  private static String matches(String text, String regex) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(it -> it.group(1))
        .collect(Collectors.joining());
  }

  /** The most data sets that the input limit holds, and the longest object. */
  @ParameterizedTest
  @CsvSource({"06, 0100", "06719FFF7B, 1B", "06119FFF7B, 77"})
  @Timeout(30)
  void explainsTheLargestInput(String head, String repeated) {
    String hex = head + repeated.repeat(((1 << 20) - head.length()) / repeated.length());
    Run run = Run.of("decode --explain " + hex);
    assertThat(run.err()).isEmpty();
    assertThat(run.out().length()).isBetween(hex.length(), 64 * hex.length());
  }

  @Test
  void tracesTheStackOnlyWhenVerbose() {
    assertThat(Run.of("encode 00 --verbose").err())
        .contains("\tat org.nifuda.tagformat.Ucode.parse");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "read",
        "commission",
        "ledger",
        "ledger list",
        "emulate llrp",
        "encode",
        "decode"
      })
  void hasHelp(String command) {
    Run run = Run.of(command + " --help");
    assertThat(run.out()).startsWith("Usage: nifuda " + command);
    assertThat(run.status()).isZero();
  }
}
