package org.nifuda.testsupport;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** A TCP server on loopback that plays a script to each caller: for peers no emulator would be. */
public final class ScriptedPeer implements AutoCloseable {
  private final ServerSocket server;
  private final Thread thread;
  private final List<Socket> callers = new CopyOnWriteArrayList<>();

  /** What the server does with one connection. */
  @FunctionalInterface
  public interface Script {
    /** Plays it. The connection stays open afterwards, and silent. */
    void play(Wire wire) throws IOException;
  }

  /** One connection, in LLRP frames written as hex. */
  public record Wire(Socket socket) {
    /** Sends octets. Spaces are allowed. */
    public void send(String hex) throws IOException {
      socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    /** Returns the next frame. */
    public ByteBuffer receive() throws IOException {
      DataInputStream in = new DataInputStream(socket.getInputStream());
      short type = in.readShort();
      ByteBuffer frame = ByteBuffer.allocate(in.readInt());
      frame.putShort(type).putInt(frame.capacity());
      in.readFully(frame.array(), 6, frame.remaining());
      return frame;
    }

    /** Sends an LLRP 1.0.1 message with the ID of {@code request}. */
    public void answer(ByteBuffer request, int type, String bodyHex) throws IOException {
      String body = bodyHex.replace(" ", "");
      send(
          String.format(
              Locale.ROOT,
              "%04x%08x%08x%s",
              0x400 | type,
              10 + body.length() / 2,
              request.getInt(6),
              body));
    }
  }

  /** Starts to listen on a free port. */
  public ScriptedPeer(Script script) throws IOException {
    server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    thread = new Thread(() -> serve(script), "scripted-peer");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns a line to an emulator on loopback that changes what passes, given as ISO 8859-1. */
  public static ScriptedPeer relay(
      String emulator, UnaryOperator<String> requests, UnaryOperator<String> replies)
      throws IOException {
    int port = Integer.parseInt(emulator.replaceFirst(".*:", ""));
    return new ScriptedPeer(
        wire -> {
          try (Socket reader = new Socket(InetAddress.getLoopbackAddress(), port)) {
            reader.setTcpNoDelay(true);
            new Thread(() -> pass(reader, wire.socket(), replies)).start();
            pass(wire.socket(), reader, requests);
          }
        });
  }

  private static void pass(Socket from, Socket to, UnaryOperator<String> change) {
    byte[] buffer = new byte[4096];
    try {
      for (int count = from.getInputStream().read(buffer);
          count > 0;
          count = from.getInputStream().read(buffer)) {
        String changed = change.apply(new String(buffer, 0, count, StandardCharsets.ISO_8859_1));
        to.getOutputStream().write(changed.getBytes(StandardCharsets.ISO_8859_1));
      }
    } catch (IOException e) {
      // The test is over.
    }
  }

  private void serve(Script script) {
    while (!server.isClosed()) {
      try {
        Socket caller = server.accept();
        caller.setTcpNoDelay(true);
        callers.add(caller);
        script.play(new Wire(caller));
      } catch (IOException e) {
        // The caller has hung up, or the test is over.
      }
    }
  }

  /** Returns the address to give a client. */
  public String address() {
    return "llrp://127.0.0.1:" + server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket caller : callers) {
      caller.close();
    }
  }
}
