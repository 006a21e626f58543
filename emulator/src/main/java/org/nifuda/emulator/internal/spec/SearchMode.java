package org.nifuda.emulator.internal.spec;

import java.util.Arrays;
import java.util.Optional;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;

/** Impinj's stand-in for state-aware singulation. */
public enum SearchMode {
  READER_SELECTED(0),
  SINGLE_TARGET(1),
  DUAL_TARGET(2),
  TAG_FOCUS(3),
  SINGLE_TARGET_RESET(5),
  DUAL_TARGET_WITH_RESET(6);

  private final int code;

  SearchMode(int code) {
    this.code = code;
  }

  static SearchMode read(Decoder in) {
    int code = in.field("InventorySearchMode", 16);
    Optional<SearchMode> found =
        Arrays.stream(values()).filter(mode -> mode.code == code).findAny();
    in.check(found.isPresent(), code + " is not a search mode");
    return found.orElseThrow();
  }

  void write(Encoder out) {
    out.parameter(Parameter.IMPINJ_INVENTORY_SEARCH_MODE, () -> out.u16(code));
  }
}
