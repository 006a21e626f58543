package org.nifuda.emulator.internal.wire;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.tagformat.Octets;

/**
 * The parameters inside a message or a parameter that have not been read yet.
 *
 * <pre>
 * reserved (6 bits) | type (10) | length (16) | [vendor (32) | subtype (32)] | value
 * </pre>
 */
final class Children {
  private static final int HEADER = 4;
  private static final int CUSTOM_HEADER = 12;

  /** A parameter, and its offsets in the frame. */
  record Child(Parameter type, int start, int value, int end) {}

  private final Decoder owner;
  private final List<Child> unread = new ArrayList<>();
  private int readUpTo;

  Children(Decoder owner, Octets frame, int from, int to) {
    this.owner = owner;
    for (int at = from; at < to; ) {
      int length = to - at < HEADER ? 0 : u16(frame, at + 2);
      int number = length == 0 ? 0 : u16(frame, at) & 0x3FF;
      int header = number == Parameter.CUSTOM ? CUSTOM_HEADER : HEADER;
      if (length < header || length > to - at || frame.get(at) >= 0x80) {
        throw owner.refuse(Problem.PARAMETER_ERROR, "no whole parameter starts at octet " + at);
      }
      owner.requireZero(frame.get(at) >> 2);
      Parameter type =
          header == HEADER ? standard(number) : custom(u32(frame, at + 4), u32(frame, at + 8));
      if (type != null) {
        unread.add(new Child(type, at, at + header, at + length));
      }
      at += length;
    }
  }

  List<Child> take(int least, int most, List<Parameter> types) {
    List<Child> taken = unread.stream().filter(child -> types.contains(child.type())).toList();
    if (taken.size() < least) {
      throw owner.refuse(Problem.MISSING_PARAMETER, types.get(0) + " is missing");
    }
    if (taken.size() > most) {
      throw owner.refuse(
          most == 1 ? Problem.DUPLICATE_PARAMETER : Problem.OVERFLOW_PARAMETER,
          "%d of %s, and this reader takes %d"
              .formatted(taken.size(), taken.get(most).type(), most));
    }
    unread.removeIf(child -> types.contains(child.type()));
    for (Child child : taken) {
      // Impinj's parameters may come in any order.
      if (!child.type().isCustom()) {
        if (child.start() < readUpTo) {
          throw owner.refuse(Problem.UNEXPECTED_PARAMETER, child.type() + " is out of order");
        }
        readUpTo = child.end();
      }
    }
    return taken;
  }

  void end() {
    if (!unread.isEmpty()) {
      throw owner.refuse(
          Problem.UNEXPECTED_PARAMETER, unread.get(0).type() + " does not belong here");
    }
  }

  private Parameter standard(int number) {
    Parameter type = Parameter.standard(number, owner.dialect().version());
    if (type == null) {
      throw owner.refuse(Problem.UNKNOWN_PARAMETER, "parameter type " + number + " is unknown");
    }
    return type;
  }

  /** Returns null for a parameter of the reader's own maker that is accepted and has no effect. */
  private @Nullable Parameter custom(int vendor, int subtype) {
    if (vendor == ReaderModel.IMPINJ && owner.dialect().impinjExtensions()) {
      return Parameter.impinj(subtype);
    }
    if (vendor != 0 && vendor == owner.model().device().customVendor()) {
      return null;
    }
    boolean notYet = vendor == ReaderModel.IMPINJ && owner.model().has(Trait.OCTANE);
    throw owner.refuse(
        Problem.UNSUPPORTED_PARAMETER,
        "custom parameter %s of vendor %s %s"
            .formatted(
                Integer.toUnsignedString(subtype),
                Integer.toUnsignedString(vendor),
                notYet ? "needs IMPINJ_ENABLE_EXTENSIONS on this link" : "is not supported"));
  }

  private static int u16(Octets frame, int at) {
    return (frame.get(at) << 8) | frame.get(at + 1);
  }

  private static int u32(Octets frame, int at) {
    return (u16(frame, at) << 16) | u16(frame, at + 2);
  }
}
