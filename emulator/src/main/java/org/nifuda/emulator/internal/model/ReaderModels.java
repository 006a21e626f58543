package org.nifuda.emulator.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.model.Radio.Channels;
import org.nifuda.emulator.internal.model.Radio.Mode;
import org.nifuda.emulator.internal.model.Radio.PowerTable;
import org.nifuda.emulator.internal.model.ReaderModel.Device;
import org.nifuda.emulator.internal.model.ReaderModel.Limits;

/** The figures behind each {@link Profile}. docs/emulator.md says which of them are guesses. */
public final class ReaderModels {
  private static final int BLUEBIRD = 24213;
  private static final int R220 = 2001001;
  private static final int R420 = 2001002;
  private static final int UNLIMITED = 0xFFFF;
  private static final PowerTable UP_TO_30_DBM = new PowerTable(1, 81, 1000, 25);

  /** The 50 US channels, out of order as in any real hop table. */
  private static final Channels FCC =
      new Channels(
          true, 1, IntStream.range(0, 50).mapToObj(i -> 902_750 + 500 * (17 * i % 50)).toList());

  private ReaderModels() {}

  public static ReaderModel of(Profile profile) {
    return switch (profile) {
      case SPEEDWAY ->
          speedway(
              new Device(ReaderModel.IMPINJ, R420, "5.14.0.240", 0, 4, 4),
              8,
              fcc(UP_TO_30_DBM, modes(0, 1, 2, 3, 4, 1000, 1002, 1003, 1004, 1005)));
      case SPEEDWAY_JAPAN ->
          speedway(
              new Device(ReaderModel.IMPINJ, R420, "5.12.0.240", 0, 4, 4),
              8,
              new Radio(
                  392,
                  0,
                  UP_TO_30_DBM,
                  fixed(916_800, 1200),
                  modes(0, 1, 2, 3, 5, 1000, 1002, 1003, 1004)));
      case SPEEDWAY_R220 ->
          speedway(
              new Device(ReaderModel.IMPINJ, R220, "4.8.3.240", 0, 2, 4),
              16,
              fcc(new PowerTable(1, 91, 1000, 25), modes(2, 3, 1000)));
      case FX9600 -> fx9600();
      case BLUEBIRD -> bluebird();
      case STRICT ->
          new ReaderModel(
              new Device(0, 1, "strict-1.0.1", 0, 2, 0),
              new Limits(1, 1, 1, 1, 1, 2, 1, UNLIMITED, UNLIMITED, 4096, 100),
              new Radio(276, 2, new PowerTable(1, 21, 1000, 100), fixed(865_700, 600), modes(0)),
              Set.of(Trait.PEDANTIC));
      case LLRP_1_1 -> llrp11();
    };
  }

  private static ReaderModel speedway(Device device, int opSpecs, Radio radio) {
    return new ReaderModel(
        device,
        new Limits(1, 1, 32, 1, 1508, opSpecs, 2, 60, 32, 10_240, 2000),
        radio,
        Set.of(
            Trait.OCTANE,
            Trait.UTC_CLOCK,
            Trait.BLOCK_WRITE,
            Trait.HOLDING,
            Trait.EMPTY_REPORTS,
            Trait.RESTARTS_IMMEDIATE));
  }

  private static ReaderModel fx9600() {
    return new ReaderModel(
        new Device(ReaderModel.ZEBRA, 96008, "3.32.37.0", ReaderModel.ZEBRA, 4, 4),
        new Limits(1, 32, 8, 1, 32, 8, 4, 255, 255, 65_536, 2000),
        fcc(new PowerTable(0, 200, 1000, 10), modes(IntStream.range(0, 36).toArray())),
        Set.of(
            Trait.ZEBRA,
            Trait.UTC_CLOCK,
            Trait.BLOCK_WRITE,
            Trait.BLOCK_ERASE,
            Trait.STATE_AWARE_SINGULATION,
            Trait.HOLDING,
            Trait.EMPTY_REPORTS,
            Trait.RESTARTS_IMMEDIATE));
  }

  private static ReaderModel bluebird() {
    // The real unit lists these impossible frequencies, and a standard that LLRP does not have.
    Channels channels =
        new Channels(true, 0, IntStream.range(0, 6).mapToObj(i -> 2_293_250 + 500 * i).toList());
    return new ReaderModel(
        new Device(ReaderModel.IMPINJ, R420, "FR900-20250225", BLUEBIRD, 8, 4),
        new Limits(1, 1, 32, 1, 1508, 8, 2, 255, 255, 65_536, 2000),
        new Radio(410, 20, new PowerTable(0, 120, 0, 25), channels, modes(0, 1, 2, 3)),
        Set.of(
            Trait.UTC_CLOCK,
            Trait.BLOCK_WRITE,
            Trait.HOLDING,
            Trait.EMPTY_REPORTS,
            Trait.RESTARTS_IMMEDIATE,
            Trait.ZERO_MESSAGE_IDS));
  }

  private static ReaderModel llrp11() {
    return new ReaderModel(
        new Device(0, 2, "llrp-1.1", 0, 4, 4),
        new Limits(8, 8, 32, 4, 256, 16, 4, UNLIMITED, UNLIMITED, 65_536, 2000),
        fcc(UP_TO_30_DBM, modes(0, 1, 2, 3)),
        Set.of(
            Trait.LLRP_1_1,
            Trait.UTC_CLOCK,
            Trait.BLOCK_WRITE,
            Trait.BLOCK_ERASE,
            Trait.STATE_AWARE_SINGULATION,
            Trait.HOLDING));
  }

  private static Radio fcc(PowerTable power, List<Mode> modes) {
    return new Radio(840, 1, power, FCC, modes);
  }

  private static Channels fixed(int first, int step) {
    return new Channels(false, 0, IntStream.range(0, 4).mapToObj(i -> first + step * i).toList());
  }

  private static List<Mode> modes(int... identifiers) {
    return Arrays.stream(identifiers).mapToObj(ReaderModels::mode).toList();
  }

  /** Every profile borrows the link parameters of an R420, since none of them is acted on. */
  private static Mode mode(int id) {
    if (id >= 1000) {
      return new Mode(id, 0, 0, 0, 0, 40_000, 1500, 6250);
    }
    return switch (id) {
      case 0, 1 -> new Mode(id, 1, id, 2, 2, 640_000, 1500, 6250);
      case 3 -> new Mode(id, 1, 3, 0, 3, 170_600, 2000, 20_000);
      case 4 -> new Mode(id, 1, 2, 0, 2, 640_000, 1500, 7140);
      default -> new Mode(id, 1, 2, 0, 3, 274_000, 2000, 20_000);
    };
  }
}
