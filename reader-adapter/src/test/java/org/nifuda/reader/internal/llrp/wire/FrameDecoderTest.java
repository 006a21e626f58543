package org.nifuda.reader.internal.llrp.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

class FrameDecoderTest {
  private static void holdsAtEveryChunkSize(List<Octets> frames, int largestChunk) {
    byte[] stream = frames.stream().reduce(Octets.EMPTY, Octets::concat).toByteArray();
    for (int chunk = 1; chunk <= largestChunk; chunk++) {
      assertThat(Frames.split(stream, chunk)).as("chunks of %d", chunk).isEqualTo(frames);
    }
  }

  @Test
  void cutsFramesOfBothVersionsAtEveryChunkSize() {
    holdsAtEveryChunkSize(
        Stream.of("043E0000000A00000001", "083D0000000E0000000200F00004", "04480000000A00000001")
            .map(Octets::parse)
            .toList(),
        34);
  }

  @Test
  void cutsARealConversationAtEveryChunkSize() {
    List<Octets> frames =
        SharedData.frames("llrp-readers/bluebird-fr900-conversation.hex").stream()
            .map(Octets::of)
            .toList();
    holdsAtEveryChunkSize(frames, frames.stream().mapToInt(Octets::length).sum());
  }

  @Test
  void passesNothingOnAfterARefusedFrame() {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
    assertThatThrownBy(() -> channel.writeInbound(Frames.hex("043D 01000001")))
        .hasMessageContaining("claims 16777217 octets");
    assertThat(channel.writeInbound(Frames.hex("043E0000000A00000001"))).isFalse();
  }

  @Property(seed = "8")
  void cutsAnyBodies(
      @ForAll @Size(max = 5) List<byte[]> bodies, @ForAll @IntRange(min = 1, max = 99) int chunk) {
    List<Octets> frames =
        bodies.stream()
            .map(
                body ->
                    Octets.parse("043D%08X00000000".formatted(10 + body.length))
                        .concat(Octets.of(body)))
            .toList();
    assertThat(
            Frames.split(frames.stream().reduce(Octets.EMPTY, Octets::concat).toByteArray(), chunk))
        .isEqualTo(frames);
  }
}
