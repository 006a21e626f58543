package org.nifuda.reader.internal.llrp.spec;

import static org.nifuda.reader.internal.llrp.wire.Tlv.all;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nifuda.reader.internal.llrp.wire.Tlv;

/**
 * Reads GET_READER_CAPABILITIES_RESPONSE. LTKJava refuses the whole message for one number that
 * LLRP 1.0.1 does not list, and a Bluebird FR900 sends such a region code.
 */
public final class CapabilitiesDecoder {
  private static final int GENERAL_DEVICE_CAPABILITIES = 137;
  private static final int GPIO_CAPABILITIES = 141;
  private static final int LLRP_CAPABILITIES = 142;
  private static final int REGULATORY_CAPABILITIES = 143;
  private static final int UHF_BAND_CAPABILITIES = 144;
  private static final int TRANSMIT_POWER_LEVEL_TABLE_ENTRY = 145;
  private static final int FREQUENCY_INFORMATION = 146;
  private static final int FREQUENCY_HOP_TABLE = 147;
  private static final int FIXED_FREQUENCY_TABLE = 148;
  private static final int C1G2_LLRP_CAPABILITIES = 327;
  private static final int RF_MODE_TABLE = 328;
  private static final int RF_MODE_TABLE_ENTRY = 329;
  // Each antenna is configured in every ROSpec, whose length has 16 bits.
  private static final int MOST_ANTENNAS = 256;

  private final ByteBuf frame;

  private CapabilitiesDecoder(ByteBuf frame) {
    this.frame = frame;
  }

  /** Decodes a whole frame; nothing if it has no sound GeneralDeviceCapabilities. */
  public static Optional<Capabilities> decode(ByteBuf frame) {
    List<Tlv> top = Tlv.inMessage(frame, 0);
    return all(top, GENERAL_DEVICE_CAPABILITIES, 14)
        .findFirst()
        .map(general -> new CapabilitiesDecoder(frame).read(top, general));
  }

  private Capabilities read(List<Tlv> top, Tlv general) {
    // antennas:16 | flags:16 | vendor:32 | model:32 | firmware length:16 | firmware | parameters
    List<Tlv> device = general.children(frame, 14 + u16(general, 12));
    Optional<Tlv> gpio = all(device, GPIO_CAPABILITIES, 4).findFirst();
    // survey, buffer warning, client request, state aware, holding | ... | OpSpecs:32 at octet 20
    Optional<Tlv> llrp = all(top, LLRP_CAPABILITIES, 24).findFirst();
    // BlockErase, BlockWrite, ... | filters:16
    Optional<Tlv> gen2 = all(top, C1G2_LLRP_CAPABILITIES, 3).findFirst();
    // country:16 | standard:16 | parameters
    Optional<Tlv> rules = all(top, REGULATORY_CAPABILITIES, 4).findFirst();
    List<Tlv> band =
        inside(rules.map(it -> it.children(frame, 4)).orElse(List.of()), UHF_BAND_CAPABILITIES, 0);
    boolean hops = all(band, FREQUENCY_INFORMATION, 1).anyMatch(it -> flag(it, 0x80));
    List<Tlv> tables = inside(band, FREQUENCY_INFORMATION, 1);
    NavigableMap<Integer, Integer> power = new TreeMap<>();
    all(band, TRANSMIT_POWER_LEVEL_TABLE_ENTRY, 4)
        .forEach(level -> power.put((int) frame.getShort(level.value() + 2), u16(level, 0)));
    return new Capabilities(
        frame.getUnsignedInt(general.value() + 4),
        frame.getUnsignedInt(general.value() + 8),
        general.text(frame, 12),
        rules.map(it -> u16(it, 2)).orElse(0),
        Math.min(MOST_ANTENNAS, u16(general, 0)),
        gpio.map(it -> u16(it, 0)).orElse(0),
        gpio.map(it -> u16(it, 2)).orElse(0),
        power,
        all(tables, FREQUENCY_HOP_TABLE, 1)
            .map(it -> (int) frame.getUnsignedByte(it.value()))
            .findFirst()
            .orElse(null),
        hops
            ? List.of()
            : all(tables, FIXED_FREQUENCY_TABLE, 2).flatMap(this::frequencies).toList(),
        all(inside(band, RF_MODE_TABLE, 0), RF_MODE_TABLE_ENTRY, 4)
            .map(it -> frame.getInt(it.value()))
            .toList(),
        limit(llrp.map(it -> frame.getInt(it.value() + 20))),
        limit(gen2.map(it -> u16(it, 1))),
        gen2.filter(it -> flag(it, 0x40)).isPresent(),
        llrp.filter(it -> flag(it, 0x08)).isPresent(),
        llrp.filter(it -> flag(it, 0x40)).isPresent());
  }

  private Stream<Integer> frequencies(Tlv table) {
    return IntStream.range(0, Math.min(u16(table, 0), (table.length() - 2) / 4))
        .mapToObj(i -> frame.getInt(table.value() + 2 + 4 * i));
  }

  /** A stated 0 means no limit. A reader that states nothing is trusted with one. */
  private static int limit(Optional<Integer> stated) {
    return stated.map(limit -> limit <= 0 ? Integer.MAX_VALUE : limit).orElse(1);
  }

  private List<Tlv> inside(List<Tlv> parameters, int type, int fields) {
    return all(parameters, type, fields)
        .flatMap(it -> it.children(frame, fields).stream())
        .toList();
  }

  private int u16(Tlv parameter, int offset) {
    return frame.getUnsignedShort(parameter.value() + offset);
  }

  private boolean flag(Tlv parameter, int mask) {
    return (frame.getByte(parameter.value()) & mask) != 0;
  }
}
