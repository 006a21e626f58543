package org.nifuda.benchmarks;

import com.neovisionaries.bluetooth.ble.advertising.ADManufacturerSpecific;
import com.neovisionaries.bluetooth.ble.advertising.ADPayloadParser;
import com.neovisionaries.bluetooth.ble.advertising.ADStructure;
import com.neovisionaries.bluetooth.ble.advertising.Flags;
import com.neovisionaries.bluetooth.ble.advertising.LocalName;
import com.neovisionaries.bluetooth.ble.advertising.ServiceData;
import com.neovisionaries.bluetooth.ble.advertising.TxPowerLevel;
import com.neovisionaries.bluetooth.ble.advertising.UUIDs;
import com.neovisionaries.bluetooth.ble.advertising.Ucode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.tagformat.Octets;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Decodes advertisements from an array, and takes from each the same values: flags, UUIDs, names as
 * text, power, company, payloads, and a marker's ucode as text. An operation is one advertisement.
 */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class AdvertisementBenchmark {
  // The marker is of version 3, the only form that nv-bluetooth reads.
  private static final Map<String, String> PACKETS =
      new TreeMap<>(
          Map.of(
              "marker", "020104 1AFF9A01 03 230100000000010000000000001C0000 14 04 2A 000000",
              "sensor", "020104 1B21 8B380D0C61118C9BE95C9298092331F0 00 9001 3421 149C9A 2C01",
              "services", "020106 0503 0F18 0918 04160F18 40 020A00",
              "name", "020106 0A09 5065646F6D65746572 020A04",
              "maker", "02011A 0BFF 5900 0102030405060708"));

  /** One kind, or all five in turn. */
  @Param({"mixed", "marker", "sensor", "services", "name", "maker"})
  public String kind = "mixed";

  private byte[][] packets = {};
  private int next;

  /** Refuses to measure unless both decoders give the same values. */
  @Setup
  public void requireAgreement() {
    packets =
        PACKETS.entrySet().stream()
            .filter(entry -> kind.equals("mixed") || kind.equals(entry.getKey()))
            .map(entry -> Octets.parse(entry.getValue()).toByteArray())
            .toArray(byte[][]::new);
    for (byte[] packet : packets) {
      List<String> ours = new ArrayList<>();
      List<String> theirs = new ArrayList<>();
      withNifuda(packet, value -> ours.add(text(value)));
      withNvBluetooth(packet, value -> theirs.add(text(value)));
      if (ours.size() < 2
          || ours.size() != theirs.size()
          // Its payloads start with their UUID or company.
          || !IntStream.range(0, ours.size()).allMatch(i -> theirs.get(i).endsWith(ours.get(i)))) {
        throw new IllegalStateException("the decoders disagree: " + ours + " and " + theirs);
      }
    }
  }

  private static String text(Object value) {
    if (value instanceof Object[] array) {
      return Arrays.toString(array);
    }
    return (value instanceof byte[] octets ? Octets.of(octets) : value).toString();
  }

  private byte[] packet() {
    next = next + 1 == packets.length ? 0 : next + 1;
    return packets[next];
  }

  /** Our decoder. */
  @Benchmark
  public void nifuda(Blackhole hole) {
    withNifuda(packet(), hole::consume);
  }

  /** nv-bluetooth 1.8. */
  @Benchmark
  public void nvBluetooth(Blackhole hole) {
    withNvBluetooth(packet(), hole::consume);
  }

  private static void withNifuda(byte[] packet, Consumer<Object> out) {
    for (AdStructure it : AdvertisingData.decode(Octets.of(packet)).structures()) {
      if (it instanceof AdStructure.Flags flags) {
        out.accept((flags.bits() & 2) != 0);
      } else if (it instanceof AdStructure.ServiceUuids list) {
        out.accept(list.uuids());
      } else if (it instanceof AdStructure.LocalName name) {
        out.accept(name.name());
      } else if (it instanceof AdStructure.TxPower power) {
        out.accept(power.dbm());
      } else if (it instanceof AdStructure.ServiceData service) {
        out.accept(service.uuid());
        out.accept(service.data());
      } else if (it instanceof AdStructure.ManufacturerData maker) {
        out.accept(maker.company());
        out.accept(
            Beacon.in(maker).orElse(null) instanceof UcodeMarker marker
                ? marker.ucode().toString()
                : maker.data());
      }
    }
  }

  private static void withNvBluetooth(byte[] packet, Consumer<Object> out) {
    for (ADStructure it : ADPayloadParser.getInstance().parse(packet)) {
      if (it instanceof Flags flags) {
        out.accept(flags.isGeneralDiscoverable());
      } else if (it instanceof UUIDs list) {
        out.accept(list.getUUIDs());
      } else if (it instanceof LocalName name) {
        out.accept(name.getLocalName());
      } else if (it instanceof TxPowerLevel power) {
        out.accept(power.getLevel());
      } else if (it instanceof ServiceData service) {
        out.accept(service.getServiceUUID());
        out.accept(service.getData());
      } else if (it instanceof ADManufacturerSpecific maker) {
        out.accept(maker.getCompanyId());
        out.accept(maker instanceof Ucode marker ? marker.getUcode() : maker.getData());
      }
    }
  }
}
