package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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
    "--tlv, 06070283388C9C2F020410U"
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
