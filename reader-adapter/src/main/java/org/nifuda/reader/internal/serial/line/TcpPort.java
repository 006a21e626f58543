package org.nifuda.reader.internal.serial.line;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.nifuda.reader.ReaderException;
import org.slf4j.LoggerFactory;

/** The raw TCP port of a serial server. */
final class TcpPort implements Port {
  private static final int CONNECT_MILLIS = 5000;

  private final Socket socket = new Socket();

  static TcpPort open(InetSocketAddress server, String name) throws ReaderException {
    TcpPort port = new TcpPort();
    try {
      port.socket.setTcpNoDelay(true);
      port.socket.setSoTimeout(100);
      port.socket.connect(
          new InetSocketAddress(server.getHostString(), server.getPort()), CONNECT_MILLIS);
      return port;
    } catch (IOException e) {
      port.close();
      throw new ReaderException(ReaderException.Reason.UNREACHABLE, explain(e, server, name), e);
    }
  }

  private static String explain(IOException failure, InetSocketAddress server, String name) {
    if (failure instanceof UnknownHostException) {
      return "no host is called " + server.getHostString() + "; check the spelling";
    } else if (failure instanceof ConnectException) {
      return "nothing listens at "
          + name
          + "; check the address, and that the serial server is in raw TCP mode and has no other"
          + " client";
    }
    return "cannot reach " + name + ": " + failure.getMessage();
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    try {
      int count = socket.getInputStream().read(buffer);
      if (count < 0) {
        throw new IOException("the serial server closed the connection");
      }
      return count;
    } catch (SocketTimeoutException e) {
      return 0;
    }
  }

  @Override
  public void write(byte[] frame) throws IOException {
    socket.getOutputStream().write(frame);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(TcpPort.class).debug("A socket did not close", e);
    }
  }
}
