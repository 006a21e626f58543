package org.nifuda.warehouse.internal.event;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;

/** What presence follows: a ucode, or failing that what a tag calls itself, in hex. */
public record Subject(
    @Nullable Ucode ucode, @Nullable String epc, @Nullable String tid, @Nullable String uid) {
  private static final Pattern TAG =
      Pattern.compile(
          "epc:(\\p{XDigit}*)(?::(\\p{XDigit}+))?|uid:(\\p{XDigit}{16})", Pattern.CASE_INSENSITIVE);

  /** Returns the item that has this ucode. */
  public static Subject of(Ucode ucode) {
    return new Subject(ucode, null, null, null);
  }

  /** Returns a tag with no ucode. A serialised TID tells apart those that share an EPC. */
  public static Subject of(TagId tag) {
    return tag.uid() != null
        ? new Subject(null, null, null, tag.uid().toString())
        : new Subject(
            null,
            Objects.toString(tag.epc(), ""),
            tag.serialised() ? String.valueOf(tag.tid()) : null,
            null);
  }

  /** Reads a {@link #key}, or a ucode in any of its spellings. */
  public static Subject parse(String text) {
    Matcher tag = TAG.matcher(text.strip().toUpperCase(Locale.ROOT));
    return tag.matches()
        ? new Subject(null, tag.group(1), tag.group(2), tag.group(3))
        : of(Ucode.parse(text));
  }

  /** Returns the ucode's 32 digits, {@code epc:EPC}, {@code epc:EPC:TID} or {@code uid:UID}. */
  public String key() {
    if (ucode != null) {
      return ucode.toString();
    }
    return uid != null ? "uid:" + uid : "epc:" + epc + (tid == null ? "" : ":" + tid);
  }
}
