package org.nifuda.testsupport;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Subscribes to {@code #} in MQTT 3.1.1 at QoS 1. It shares no code with the output. */
final class MqttSubscriber implements Closeable {
  private static final int CONNECT = 0x10;
  private static final int PUBLISH = 0x30;
  private static final int PUBACK = 0x40;
  private static final int SUBSCRIBE = 0x82;
  private static final int SUBACK = 0x90;

  private final Socket socket;
  private final DataInputStream in;
  private final OutputStream out;
  private final Consumer<Mosquitto.Message> listener;

  /** Returns once it has subscribed. */
  MqttSubscriber(int port, String id, boolean clean, Consumer<Mosquitto.Message> listener)
      throws IOException {
    this.listener = listener;
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    out = new BufferedOutputStream(socket.getOutputStream());
    // "MQTT", level 4, flags, no keep-alive, the id
    write(CONNECT, "\0\4MQTT\4" + (clean ? "\2" : "\0") + "\0\0\0" + (char) id.length() + id);
    // packet 1, "#", QoS 1
    write(SUBSCRIBE, "\0\1\0\1#\1");
    readUntil(SUBACK);
    Thread thread = new Thread(this::listen, "mqtt-subscriber");
    thread.setDaemon(true);
    thread.start();
  }

  private void listen() {
    try {
      readUntil(-1);
    } catch (IOException e) {
      // The broker has stopped.
    }
  }

  private void readUntil(int wanted) throws IOException {
    int header;
    do {
      if (in.available() == 0) {
        out.flush();
      }
      header = in.readUnsignedByte();
      int length = 0;
      for (int shift = 0, octet = 0x80; octet >= 0x80; shift += 7) {
        octet = in.readUnsignedByte();
        length |= (octet & 0x7F) << shift;
      }
      byte[] body = new byte[length];
      in.readFully(body);
      if ((header & 0xF0) == PUBLISH) {
        take(body, (header & 0x06) == 0 ? 0 : 2);
      }
    } while (header != wanted);
  }

  private void take(byte[] body, int idLength) throws IOException {
    int id = 2 + Short.toUnsignedInt(ByteBuffer.wrap(body).getShort());
    int payload = id + idLength;
    listener.accept(
        new Mosquitto.Message(
            new String(body, 2, id - 2, StandardCharsets.UTF_8),
            new String(body, payload, body.length - payload, StandardCharsets.UTF_8)));
    if (idLength > 0) {
      write(PUBACK, new String(body, id, idLength, StandardCharsets.ISO_8859_1));
    }
  }

  private void write(int header, String octets) throws IOException {
    out.write(header);
    out.write(octets.length());
    out.write(octets.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
