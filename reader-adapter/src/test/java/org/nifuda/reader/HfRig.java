package org.nifuda.reader;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.Prerequisites;

/** Starts HF emulators, opens readers on them, and closes them all. */
final class HfRig implements AfterEachCallback {
  final List<ReaderEvent> events = new CopyOnWriteArrayList<>();
  HfEmulator emulator;
  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  static HfEmulator.Builder builder(HfProfile profile, String transport) {
    if (!transport.equals("pty")) {
      return HfEmulator.builder(profile);
    }
    Prerequisites.requirePty();
    return HfEmulator.builder(profile).pty();
  }

  static HfTag withUcode(HfChip chip, long number) {
    return HfTag.of(chip, number)
        .withDsfid(2)
        .withUserMemory(Octets.parse("06 0283388C9C2F 62 10" + Tags.ucode(number) + "00"));
  }

  HfRig start(HfProfile profile) throws IOException {
    return start(builder(profile, "pty"));
  }

  HfRig start(HfEmulator.Builder builder) throws IOException {
    emulator = builder.start();
    open.push(emulator);
    return this;
  }

  HfTag place(HfTag tag) {
    emulator.field().add(tag);
    return tag;
  }

  TagReader open() throws ReaderException {
    return openAt(emulator.address());
  }

  TagReader openAt(String address) throws ReaderException {
    TagReader reader = TagReader.open(address, events::add);
    open.push(reader);
    return reader;
  }

  /** Places a tag in an empty field, and returns a handle on it. */
  TagAccess access(HfTag tag) throws ReaderException {
    place(tag);
    TagReader reader = open();
    return reader.access(reader.inventory().get(0));
  }

  /** Returns the requests so far, in hex; a TRF79's as their text. */
  List<String> received() {
    boolean text = emulator.address().startsWith("trf79");
    return emulator.received().stream()
        .map(it -> text ? new String(it.toByteArray(), StandardCharsets.US_ASCII) : it.toString())
        .toList();
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }
}
