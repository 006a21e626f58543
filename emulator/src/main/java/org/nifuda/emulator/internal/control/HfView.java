package org.nifuda.emulator.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Chips;
import org.nifuda.emulator.internal.serial.Device;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.TagType;

/** An HF reader and its tags, as the HTTP control shows them. */
public record HfView(HfEmulator emulator, Device device) implements View<HfEmulator, HfTag> {
  @Override
  public Map<String, Object> reader() {
    Map<String, Object> reader = new LinkedHashMap<>();
    reader.put("address", emulator.address());
    reader.put("profile", emulator.profile());
    reader.put("plugged", device.isPlugged());
    reader.put("requestCount", emulator.requestCount());
    return reader;
  }

  @Override
  public List<?> messages() {
    return emulator.received().stream().map(request -> Map.of("frame", request)).toList();
  }

  @Override
  public void clearMessages() {
    device.log().clear();
  }

  @Override
  public List<HfTag> tagsInFields() {
    return emulator.field().tags();
  }

  @Override
  public Map<String, Object> describe(HfTag tag) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("chip", tag.chip());
    row.put("uid", tag.uid());
    row.put("userMemory", tag.memory());
    if (TagType.ISO_18000_3_MODE_1.decode(tag.memory(), tag.dsfid()) instanceof Content.Ok ok) {
      row.put("ucode", ok.ucode());
    }
    row.put("dsfid", Bytes.of(tag.dsfid()));
    row.put("dsfidLocked", tag.isDsfidLocked());
    row.put("afi", Bytes.of(tag.afi()));
    row.put("afiLocked", tag.isAfiLocked());
    row.put(
        "lockedBlocks",
        IntStream.range(0, Chips.of(tag.chip()).blocks())
            .filter(tag::isBlockLocked)
            .boxed()
            .toList());
    row.put("inField", emulator.field().contains(tag));
    return row;
  }
}
