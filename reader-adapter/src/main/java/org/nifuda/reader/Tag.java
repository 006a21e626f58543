package org.nifuda.reader;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Ucode;

/**
 * A tag as a reader found it.
 *
 * @param chip the chip's name, if its TID or UID is one that Nifuda knows
 */
public record Tag(TagId id, @Nullable String chip, Memory memory, Sighting sighting) {
  /** Returns the ucode, if the tag holds one. */
  public Optional<Ucode> ucode() {
    if (memory instanceof Memory.Advertised marker) {
      return Optional.of(marker.ucode());
    }
    return memory instanceof Memory.Image image && image.content() instanceof Content.Ok ok
        ? Optional.of(ok.ucode())
        : Optional.empty();
  }

  /**
   * Returns text that is the same whenever this tag is found. Tags with no serial number are told
   * apart by their EPC and by what they hold, so theirs changes when they are written.
   */
  public String key() {
    if (memory instanceof Memory.Advertised marker) {
      // One device can send several ucodes in turn.
      return id.key() + "/" + marker.ucode();
    }
    if (id.serialised() || !(memory instanceof Memory.Image image)) {
      return id.key();
    }
    return id.key() + "/" + image.head();
  }
}
