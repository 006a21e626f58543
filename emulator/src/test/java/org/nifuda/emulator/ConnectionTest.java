package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.emulator.Hex.bytes;
import static org.nifuda.emulator.Hex.tlv;

import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionTest extends Bench {
  @Test
  void aSecondClientIsRefusedAndTheFirstIsTold() throws IOException {
    start(Profile.SPEEDWAY);
    try (Client second = Client.dial(emulator)) {
      assertThat(second.next().event()).isEqualTo(tlv(256, "0002"));
      assertThat(second.isClosedByReader()).isTrue();
    }
    assertThat(client.drain()).extracting(Message::event).containsExactly(tlv(256, "0004"));
  }

  @Test
  void aClientMayHangUpAndCallAgainAtOnce() throws IOException {
    start(Profile.SPEEDWAY);
    for (int i = 0; i < 100; i++) {
      reconnect();
    }
    assertThat(emulator.isConnected()).isTrue();
  }

  @Test
  void closeConnectionIsAnsweredAndThenDone() throws IOException {
    start(Profile.SPEEDWAY);
    assertThat(client.ok(14).type()).isEqualTo(4);
    assertThat(client.isClosedByReader()).isTrue();
    assertThat(emulator.isConnected()).isFalse();
  }

  @Test
  void sendsKeepalivesOnceAsked() throws IOException {
    start(Profile.SPEEDWAY);
    client.ok(3, "00", tlv(220, "01 00000005"));
    assertThat(List.of(client.next(), client.next()))
        .allMatch(each -> each.hex().startsWith("043E0000000A"));
  }

  @Test
  void unknownTypesAndVersionsGetAnErrorMessage() throws IOException {
    start(Profile.SPEEDWAY);
    assertThat(client.ask(900))
        .extracting(Message::type, Message::status)
        .containsExactly(100, 109);
    client.speak(2);
    assertThat(client.ask(46))
        .extracting(Message::version, Message::type, Message::status)
        .containsExactly(2, 100, 110);
    assertThat(emulator.received())
        .extracting(ReceivedMessage::name)
        .containsExactly("TYPE_900", "GET_SUPPORTED_VERSION");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0414 7FFFFFFF 00000001", "0414 00002801 00000001", "0414 00000009 00000001"})
  void anImpossibleLengthEndsTheLinkAndNothingAfterItCounts(String header) throws IOException {
    start(Profile.SPEEDWAY);
    client.sendRaw(bytes(header + "041A 0000000A 00000002"));
    assertThat(client.next().event()).isEqualTo(tlv(257));
    assertThat(client.isClosedByReader()).isTrue();
    assertThat(emulator.received()).isEmpty();
    reconnect();
  }

  @Test
  void messagesMayArriveInPiecesOfAnySize() throws IOException {
    start(Profile.SPEEDWAY);
    byte[] two = bytes("0415 0000000E 00000007 00000000  041A 0000000A 00000008");
    for (int size = 1; size <= two.length; size++) {
      for (int at = 0; at < two.length; at += size) {
        client.sendRaw(Arrays.copyOfRange(two, at, Math.min(two.length, at + size)));
      }
      assertThat(client.next().hex()).isEqualTo("041F0000001200000007011F000800000000");
      assertThat(client.next().id()).isEqualTo(8);
    }
    assertThat(emulator.received().get(0).frame()).hasToString("04150000000E0000000700000000");
  }

  @Property(seed = "4", tries = 100)
  void damagedFramingCostsAtMostThatLink(@ForAll long seed) throws IOException {
    byte[] stream =
        bytes("0415 0000000E 00000007 00000000  041A 0000000A 00000008  0401 0000000B 00000009 02");
    try (LlrpEmulator reader = LlrpEmulator.start()) {
      try (Socket socket = new Socket("127.0.0.1", reader.port())) {
        new Client(socket).greeted().sendRaw(Mutations.of(stream, seed));
        socket.shutdownOutput();
        socket.getInputStream().readAllBytes();
      }
      try (Client next = Client.connect(reader)) {
        assertThat(next.ask(26).status()).isZero();
      }
    }
  }

  @Test
  void aPortInUseIsAnIoExceptionAndNoThreadIsLeft() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    start(Profile.SPEEDWAY);
    assertThatThrownBy(() -> LlrpEmulator.builder().port(emulator.port()).start())
        .isInstanceOf(IOException.class)
        .hasMessageContaining("127.0.0.1:" + emulator.port());
    emulator.close();
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
  }
}
