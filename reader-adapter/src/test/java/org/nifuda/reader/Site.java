package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.Octets;

/** An emulated reader of any kind, with tags that a test can place without knowing the kind. */
interface Site extends AutoCloseable {
  String address();

  /** Places a tag with at least 112 octets, which holds {@code data} under {@code dsfid}. */
  Placed place(int dsfid, String data);

  /** Places a tag that cannot hold a ucode. */
  Placed placeUnfit();

  /** Breaks the link for a moment. */
  void cut();

  @Override
  void close();

  /** A tag, by its TID or UID. */
  record Placed(Octets serial, Supplier<Octets> memory, Runnable leave, Runnable comeBack) {
    Tag in(List<Tag> tags) {
      List<Tag> found =
          tags.stream()
              .filter(tag -> serial.equals(tag.id().tid()) || serial.equals(tag.id().uid()))
              .toList();
      assertThat(found).as("%s among %s", serial, tags).hasSize(1);
      return found.get(0);
    }
  }

  /** UHF tags, which all have one EPC. */
  record Uhf(LlrpEmulator emulator, AtomicInteger serials) implements Site {
    @Override
    public String address() {
      return emulator.address() + "?antennas=1";
    }

    @Override
    public Placed place(int dsfid, String data) {
      return place(
          Gen2Tag.of(Chip.UCODE_7XM, serials.incrementAndGet())
              .withUserMemory(Octets.parse("%02X".formatted(dsfid) + data)));
    }

    private Placed place(Gen2Tag tag) {
      emulator.field().add(tag.withEpc(Tags.SHARED_EPC));
      return new Placed(
          tag.tid(),
          () -> tag.memory(org.nifuda.emulator.Bank.USER),
          () -> emulator.field().remove(tag),
          () -> emulator.field().add(tag));
    }

    @Override
    public Placed placeUnfit() {
      return place(Gen2Tag.of(Chip.MONZA_R6, serials.incrementAndGet()));
    }

    @Override
    public void cut() {
      emulator.inject(new Fault.DropLink());
    }

    @Override
    public void close() {
      emulator.close();
    }
  }

  /** HF tags. */
  record Hf(HfEmulator emulator, AtomicInteger serials) implements Site {
    @Override
    public String address() {
      return emulator.address();
    }

    @Override
    public Placed place(int dsfid, String data) {
      return place(
          HfTag.of(HfChip.ICODE_SLIX, serials.incrementAndGet())
              .withDsfid(dsfid)
              .withUserMemory(Octets.parse(data)));
    }

    private Placed place(HfTag tag) {
      emulator.field().add(tag);
      return new Placed(
          tag.uid(),
          tag::memory,
          () -> emulator.field().remove(tag),
          () -> emulator.field().add(tag));
    }

    @Override
    public Placed placeUnfit() {
      return place(HfTag.of(HfChip.TAG_IT_STANDARD, serials.incrementAndGet()));
    }

    @Override
    public void cut() {
      emulator.inject(new HfFault.Unplug(Duration.ofMillis(300)));
    }

    @Override
    public void close() {
      emulator.close();
    }
  }
}
