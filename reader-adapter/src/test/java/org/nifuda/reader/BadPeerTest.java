package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.testsupport.ScriptedPeer;

/** Peers that are no reader, or a broken one. Each ends in an error that names the cause. */
class BadPeerTest {
  private static final String GREETING =
      "043f00000020 00000000 00f60016 0080000c0000000000000001 010000060000";

  private static ReaderException failure(String options, ScriptedPeer.Script script)
      throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(script)) {
      return catchThrowableOfType(
          ReaderException.class, () -> TagReader.open(peer.address() + options));
    }
  }

  @Test
  void nothingListens() throws Exception {
    ScriptedPeer gone = new ScriptedPeer(wire -> {});
    gone.close();
    assertThatThrownBy(() -> TagReader.open(gone.address()))
        .hasMessageContaining("nothing listens at " + gone.address());
  }

  @ParameterizedTest
  @CsvSource({
    "5353482d322e302d0d0a, does not speak LLRP: a message starts with 53",
    "485454502f312e3120343030, does not speak LLRP",
    "043f80000000, claims 2147483648 octets",
    "043f0000000300000000, claims 3 octets"
  })
  void sendsWhatIsNoFrame(String octets, String cause) throws Exception {
    ReaderException e = failure("", wire -> wire.send(octets));
    assertThat(e).hasMessageContaining(cause);
    assertThat(e.reason()).isEqualTo(Reason.UNREACHABLE);
  }

  @Test
  void neverGreets() throws Exception {
    assertThat(failure("?timeout=300ms", wire -> {}))
        .hasMessageContaining("no LLRP greeting in 0.3 s");
  }

  @Test
  void greetsAndGoesSilent() throws Exception {
    assertThat(failure("?timeout=1s", wire -> wire.send(GREETING)))
        .hasMessageContaining("went silent: no answer to DELETE_ACCESSSPEC");
  }

  @Test
  void hangsUp() throws Exception {
    assertThat(failure("", wire -> wire.socket().close()))
        .hasMessageContaining("closed the connection");
  }

  @Test
  void keepsASpecThatItWasToldToDelete() throws Exception {
    ReaderException e =
        failure(
            "?timeout=1s",
            wire -> {
              wire.send(GREETING);
              // M_FieldError, described as ESC [ 2 J
              wire.answer(wire.receive(), 51, "011f000c 0065 0004 1b5b324a");
              wire.answer(wire.receive(), 54, "011f000800000000 00cf0004");
            });
    assertThat(e)
        .hasMessageEndingWith("refused DELETE_ACCESSSPEC with status 101 (M_FieldError): [2J");
  }

  @Test
  void takesOnlyTheAnswerWithItsOwnIdAndAcknowledgesKeepalives() throws Exception {
    List<String> acknowledged = new CopyOnWriteArrayList<>();
    ReaderException e =
        failure(
            "?timeout=1s",
            wire -> {
              wire.send(GREETING);
              ByteBuffer delete = wire.receive();
              wire.send("0433 00000012 7fffffff 011f0008 0065 0000");
              wire.send("043e 0000000a 00000063");
              acknowledged.add(HexFormat.of().formatHex(wire.receive().array()));
              wire.answer(delete, 51, "011f000800000000");
              wire.answer(wire.receive(), 31, "011f000800000000");
              wire.answer(wire.receive(), 11, "011f000800000000 00890004");
            });
    assertThat(acknowledged).containsExactly("04480000000a00000063");
    assertThat(e).hasMessageContaining("sent capabilities that cannot be read");
  }
}
