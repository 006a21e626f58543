package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Frames for tests. */
final class Frames {
  private Frames() {}

  static ByteBuf hex(String hex) {
    return Unpooled.wrappedBuffer(Octets.parse(hex).toByteArray());
  }

  /** Cuts a stream with the decoder under test, fed {@code chunk} octets at a time. */
  static List<Octets> split(byte[] stream, int chunk) {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
    for (int at = 0; at < stream.length; at += chunk) {
      channel.writeInbound(Unpooled.copiedBuffer(stream, at, Math.min(chunk, stream.length - at)));
    }
    List<Octets> frames = new ArrayList<>();
    for (ByteBuf frame = channel.readInbound(); frame != null; frame = channel.readInbound()) {
      frames.add(Octets.of(ByteBufUtil.getBytes(frame)));
      frame.release();
    }
    channel.finishAndReleaseAll();
    return frames;
  }

  /** Returns every frame of every real capture. */
  static List<byte[]> captured() throws IOException {
    try (Stream<Path> files = Files.list(SharedData.path("llrp-readers"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".hex"))
          .sorted()
          .flatMap(name -> SharedData.frames("llrp-readers/" + name).stream())
          .toList();
    }
  }
}
