package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;

/** Starts an emulator with one tag that holds ucode 1, opens readers on it, and closes them all. */
final class Rig implements AfterEachCallback {
  final Gen2Tag tag = Tags.withUcode(Chip.MONZA_4QT, 1);
  final List<ReaderEvent> events = new CopyOnWriteArrayList<>();
  final List<ReaderListener.Message> messages = new CopyOnWriteArrayList<>();
  LlrpEmulator emulator;
  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  Rig start(Profile profile) throws IOException {
    return start(LlrpEmulator.builder().profile(profile));
  }

  Rig start(LlrpEmulator.Builder builder) throws IOException {
    emulator = builder.start();
    open.push(emulator);
    emulator.field().add(tag);
    return this;
  }

  TagReader open(String options) throws ReaderException {
    return openAt(emulator.address() + "?" + options);
  }

  TagReader openAt(String address) throws ReaderException {
    TagReader reader =
        TagReader.open(
            address,
            new ReaderListener() {
              @Override
              public void onEvent(ReaderEvent event) {
                events.add(event);
              }

              @Override
              public boolean traces() {
                return true;
              }

              @Override
              public void onMessage(Message message) {
                messages.add(message);
              }
            });
    open.push(reader);
    return reader;
  }

  /** Returns the frames of one name that the emulator has received, in hex. */
  List<String> received(String name) {
    return emulator.received().stream()
        .filter(it -> it.name().equals(name))
        .map(it -> it.frame().toString())
        .toList();
  }

  static void assertReadsTheTag(TagReader reader) throws ReaderException {
    assertThat(reader.inventory()).map(Tag::ucode).containsExactly(Optional.of(Tags.ucode(1)));
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }
}
