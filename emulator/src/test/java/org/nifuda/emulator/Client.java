package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.bytes;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.u16;
import static org.nifuda.emulator.Hex.u32;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.nifuda.tagformat.Octets;

/** A blocking client on a plain socket, which shares no code with the emulator. */
final class Client implements AutoCloseable {
  private final Socket socket;
  private final DataInputStream in;
  private final Deque<Message> unsolicited = new ArrayDeque<>();
  private int version = 1;
  private int lastId = 1_000_000_000;

  Client(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(20_000);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  /** Connects, and leaves the reader's first message unread. */
  static Client dial(LlrpEmulator emulator) throws IOException {
    return new Client(new Socket("127.0.0.1", emulator.port()));
  }

  static Client connect(LlrpEmulator emulator) throws IOException {
    return dial(emulator).greeted();
  }

  Client greeted() throws IOException {
    assertThat(next().event()).isEqualTo("010000060000");
    return this;
  }

  void speak(int headerVersion) {
    version = headerVersion;
  }

  void sendRaw(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  int send(int type, String... body) throws IOException {
    String joined = String.join("", body).replace(" ", "");
    sendRaw(
        bytes(u16(version << 10 | type) + u32(10 + joined.length() / 2) + u32(++lastId) + joined));
    return lastId;
  }

  Message ask(int type, String... body) throws IOException {
    return answerTo(send(type, body));
  }

  /** Returns the message with an ID, and keeps for {@link #next} what came before it. */
  Message answerTo(int id) throws IOException {
    Message message = receive();
    while (message.id() != id) {
      unsolicited.add(message);
      message = receive();
    }
    return message;
  }

  Message ok(int type, String... body) throws IOException {
    Message answer = ask(type, body);
    assertThat(answer.status()).as(answer.description()).isZero();
    return answer;
  }

  Message next() throws IOException {
    return unsolicited.isEmpty() ? receive() : unsolicited.remove();
  }

  /** Returns everything unsolicited that the reader sent before it answered a query. */
  List<Message> drain() throws IOException {
    ok(26);
    List<Message> all = List.copyOf(unsolicited);
    unsolicited.clear();
    return all;
  }

  List<String> drainTags() throws IOException {
    return drain().stream().filter(m -> m.type() == 61).flatMap(m -> m.tags().stream()).toList();
  }

  void enableEvents(int... types) throws IOException {
    ok(
        3,
        "00",
        tlv(
            244,
            Arrays.stream(types).mapToObj(t -> tlv(245, u16(t), "80")).toArray(String[]::new)));
  }

  void enableImpinjExtensions() throws IOException {
    assertThat(ask(1023, "0000651A 15 00000000").body()).isEqualTo("0000651A16011F000800000000");
  }

  void negotiate11() throws IOException {
    speak(2);
    ok(47, "02");
  }

  /** Adds and enables a ROSpec. */
  void install(String roSpec) throws IOException {
    ok(20, roSpec);
    ok(24, roSpec.substring(8, 16));
  }

  /** Adds, enables and starts a ROSpec. */
  void run(String roSpec) throws IOException {
    install(roSpec);
    ok(22, roSpec.substring(8, 16));
  }

  /** Adds and enables an AccessSpec. */
  void arm(String accessSpec) throws IOException {
    ok(40, accessSpec);
    ok(42, accessSpec.substring(8, 16));
  }

  /** Runs one round, and returns its TagReportData. */
  List<String> inventoryWith(String report, String... antennaConfiguration) throws IOException {
    run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND, antennaConfiguration), report));
    ok(21, u32(1));
    return drainTags();
  }

  /** Runs one round, and returns the 96-bit EPCs. */
  List<Octets> inventory(String... antennaConfiguration) throws IOException {
    return inventoryWith(report(2, 0, "0000"), antennaConfiguration).stream()
        .map(tag -> Octets.parse(tag.substring(2, 26)))
        .toList();
  }

  /** Runs OpSpecs on the only tag, whose EPC has 96 bits, and returns their results. */
  String access(String... opSpecs) throws IOException {
    arm(accessSpec(1, 1, ALL_TAGS, opSpecs));
    List<String> tags = inventoryWith(report(2, 0, "0000"));
    assertThat(tags).hasSize(1);
    return tags.get(0).substring(26);
  }

  boolean isClosedByReader() throws IOException {
    return in.read() < 0;
  }

  private Message receive() throws IOException {
    byte[] header = new byte[10];
    in.readFully(header);
    byte[] frame = Arrays.copyOf(header, ByteBuffer.wrap(header).getInt(2));
    in.readFully(frame, 10, frame.length - 10);
    return new Message(HexFormat.of().withUpperCase().formatHex(frame));
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
