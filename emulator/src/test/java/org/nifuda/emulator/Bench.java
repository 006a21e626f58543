package org.nifuda.emulator;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;

/** An emulator and a connected client, closed after each test. */
abstract class Bench {
  final Gen2Tag tag = Gen2Tag.of(Chip.MONZA_4QT, 1);
  LlrpEmulator emulator;
  Client client;

  void start(Profile profile, Gen2Tag... tags) throws IOException {
    start(LlrpEmulator.builder().profile(profile), tags);
  }

  void start(LlrpEmulator.Builder builder, Gen2Tag... tags) throws IOException {
    emulator = builder.start();
    emulator.field().addAll(List.of(tags));
    client = Client.connect(emulator);
  }

  void reconnect() throws IOException {
    client.close();
    client = Client.connect(emulator);
  }

  static Gen2Tag[] tags(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> Gen2Tag.of(Chip.MONZA_4QT, i))
        .toArray(Gen2Tag[]::new);
  }

  @AfterEach
  void stop() throws IOException {
    if (client != null) {
      client.close();
    }
    if (emulator != null) {
      emulator.close();
    }
  }
}
