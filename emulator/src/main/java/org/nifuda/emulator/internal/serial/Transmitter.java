package org.nifuda.emulator.internal.serial;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.emulator.internal.port.Port;
import org.nifuda.tagformat.Octets;

/** Puts replies on the line in their order, spoilt, split or late as the faults say. */
final class Transmitter {
  private static final int MOST_NOISE = 8;
  private static final int MOST_PIECES = 4;
  private static final int MOST_WAITING = 10_000;

  private final Port port;
  private final Loop loop;
  private final Faults faults;
  private final RandomGenerator random;
  private final Deque<Piece> waiting = new ArrayDeque<>();
  private @Nullable Future<?> timer;

  /**
   * Octets that go once {@code delay} has passed since they were made, and {@code gap} since their
   * turn came.
   */
  private record Piece(Octets octets, long madeNanos, Duration delay, Duration gap) {
    Duration remaining() {
      Duration left = delay.minusNanos(System.nanoTime() - madeNanos);
      return left.compareTo(gap) > 0 ? left : gap;
    }
  }

  Transmitter(Port port, Loop loop, Faults faults) {
    this.port = port;
    this.loop = loop;
    this.faults = faults;
    random = faults.random();
  }

  void reply(Octets reply) {
    if (reply.length() == 0
        || faults.strike(HfFault.LostReply.class, HfFault.LostReply::probability).isPresent()) {
      return;
    }
    Octets rest = withNoise(withBitFlipped(reply));
    Duration delay =
        faults
            .strike(HfFault.LateReply.class, fault -> 1)
            .map(HfFault.LateReply::time)
            .orElse(Duration.ZERO);
    Duration gap = Duration.ZERO;
    HfFault.SplitReply split = faults.strike(HfFault.SplitReply.class, fault -> 1).orElse(null);
    if (split != null) {
      for (int cuts = random.nextInt(1, MOST_PIECES); cuts > 0 && rest.length() > 1; cuts--) {
        int cut = random.nextInt(1, rest.length());
        queue(rest.slice(0, cut), delay, gap);
        rest = rest.slice(cut, rest.length());
        gap = split.gap();
      }
    }
    queue(rest, delay, gap);
  }

  /** Sends what is no reply, and which no fault touches. */
  void say(Octets octets) {
    if (octets.length() > 0) {
      queue(octets, Duration.ZERO, Duration.ZERO);
    }
  }

  /** Forgets what has not been sent. */
  void drop() {
    waiting.clear();
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }

  private Octets withBitFlipped(Octets reply) {
    if (faults.strike(HfFault.BadCrc.class, HfFault.BadCrc::probability).isEmpty()) {
      return reply;
    }
    byte[] octets = reply.toByteArray();
    int bit = random.nextInt(8 * octets.length);
    octets[bit / 8] ^= (byte) (1 << (bit % 8));
    return Octets.of(octets);
  }

  private Octets withNoise(Octets reply) {
    if (faults.strike(HfFault.Noise.class, HfFault.Noise::probability).isEmpty()) {
      return reply;
    }
    byte[] noise = new byte[1 + random.nextInt(MOST_NOISE)];
    random.nextBytes(noise);
    int[] places = {0, random.nextInt(1, Math.max(2, reply.length())), reply.length()};
    int at = places[random.nextInt(places.length)];
    return reply.slice(0, at).concat(Octets.of(noise)).concat(reply.slice(at, reply.length()));
  }

  private void queue(Octets octets, Duration delay, Duration gap) {
    if (waiting.size() < MOST_WAITING) {
      waiting.add(new Piece(octets, System.nanoTime(), delay, gap));
    }
    sendWhatIsDue();
  }

  private void sendWhatIsDue() {
    while (timer == null && !waiting.isEmpty()) {
      Piece piece = waiting.remove();
      Duration remaining = piece.remaining();
      if (remaining.isZero()) {
        port.write(piece.octets());
      } else {
        timer = loop.later(remaining, () -> sendLate(piece));
      }
    }
  }

  private void sendLate(Piece piece) {
    timer = null;
    port.write(piece.octets());
    sendWhatIsDue();
  }
}
