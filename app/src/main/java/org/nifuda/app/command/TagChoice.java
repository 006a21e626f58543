package org.nifuda.app.command;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Option;

/** The options that choose one tag. */
final class TagChoice {
  private static final int LOOKS = 3;

  @Option(names = "--tid", paramLabel = "HEX", description = "The tag with this TID.")
  private @Nullable Octets tid;

  @Option(names = "--uid", paramLabel = "HEX", description = "The HF tag with this UID, E0 first.")
  private @Nullable Octets uid;

  @Option(
      names = "--epc",
      paramLabel = "HEX",
      description = "The tag with this EPC. With none of the three, the field must hold one tag.")
  private @Nullable Octets epc;

  /** Refuses an act that cannot be undone, unless the user has named the tag and confirmed. */
  void requireConsent(boolean yes, String act) {
    if (!yes || (tid == null && epc == null && uid == null)) {
      throw new IllegalArgumentException(
          act + " cannot be undone; name the tag with --tid, --epc or --uid, and add --yes");
    }
  }

  Tag find(TagReader reader) throws ReaderException, TagException {
    for (int look = 0; look < LOOKS; look++) {
      List<Tag> tags =
          reader.inventory().stream()
              .filter(tag -> tid == null || tid.equals(tag.id().tid()))
              .filter(tag -> uid == null || uid.equals(tag.id().uid()))
              .filter(tag -> epc == null || epc.equals(tag.id().epc()))
              .toList();
      if (tags.size() == 1) {
        return tags.get(0);
      } else if (tags.size() > 1) {
        throw new TagException(
            TagException.Reason.NOT_ALONE,
            tags.size()
                + " tags"
                + description()
                + " are in the field; choose one with "
                + (tags.get(0).id().uid() == null ? "--tid" : "--uid")
                + ", which `nifuda read` shows");
      }
    }
    throw new TagException(
        TagException.Reason.ABSENT, "no tag" + description() + " is in the field");
  }

  /** Returns the tag's memory, with the access password if the environment has one. */
  static TagAccess access(TagReader reader, Tag tag, Optional<Octets> password) {
    TagAccess access = reader.access(tag);
    return password.map(access::withAccessPassword).orElse(access);
  }

  private String description() {
    return (tid == null ? "" : " with TID " + tid)
        + (epc == null ? "" : " with EPC " + epc)
        + (uid == null ? "" : " with UID " + uid);
  }
}
