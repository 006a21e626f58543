package org.nifuda.emulator.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.internal.model.ReaderModels;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.TagType;

/** An LLRP reader and its tags, as the HTTP control shows them. */
public record LlrpView(LlrpEmulator emulator) implements View<LlrpEmulator, Gen2Tag> {
  @Override
  public Map<String, Object> reader() {
    Map<String, Object> reader = new LinkedHashMap<>();
    reader.put("address", emulator.address());
    reader.put("profile", emulator.profile());
    reader.put("connected", emulator.isConnected());
    reader.put("roSpecIds", emulator.roSpecIds());
    reader.put("accessSpecIds", emulator.accessSpecIds());
    int outputs = ReaderModels.of(emulator.profile()).device().gpios();
    reader.put("gpo", IntStream.rangeClosed(1, outputs).mapToObj(emulator::gpo).toList());
    return reader;
  }

  @Override
  public List<?> messages() {
    return emulator.received().stream()
        .map(each -> new TreeMap<>(Map.of("name", each.name(), "frame", each.frame().toString())))
        .toList();
  }

  @Override
  public void clearMessages() {
    emulator.clearReceived();
  }

  @Override
  public List<Gen2Tag> tagsInFields() {
    return IntStream.rangeClosed(1, emulator.profile().antennas())
        .boxed()
        .flatMap(antenna -> emulator.field(antenna).tags().stream())
        .toList();
  }

  @Override
  public Map<String, Object> describe(Gen2Tag tag) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("chip", tag.chip());
    row.put("tid", tag.tid());
    row.put("epc", tag.epc());
    row.put("userMemory", tag.memory(Bank.USER));
    if (TagType.ISO_18000_6_TYPE_C.decode(tag.memory(Bank.USER)) instanceof Content.Ok ok) {
      row.put("ucode", ok.ucode());
    }
    row.put("reserved", tag.memory(Bank.RESERVED));
    row.put(
        "locked",
        Stream.of(Bank.values())
            .filter(tag::isLocked)
            .map(bank -> bank.name().toLowerCase(Locale.ROOT))
            .toList());
    row.put("killed", tag.isKilled());
    row.put(
        "antennas",
        IntStream.rangeClosed(1, emulator.profile().antennas())
            .filter(antenna -> emulator.field(antenna).contains(tag))
            .boxed()
            .toList());
    return row;
  }
}
