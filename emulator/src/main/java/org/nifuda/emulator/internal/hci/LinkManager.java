package org.nifuda.emulator.internal.hci;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.HciProfile;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;

/** What a controller knows from one reset to the next, and how it answers commands. */
final class LinkManager {
  private static final int SUCCESS = 0x00;
  private static final int UNKNOWN_COMMAND = 0x01;
  private static final int DISALLOWED = 0x0C;
  private static final int INVALID_PARAMETERS = 0x12;

  private final boolean canExtend;
  private final Set<Octets> reported = new HashSet<>();
  private boolean leEvents;
  private boolean legacyEvent = true;
  private boolean extendedEvent;
  private @Nullable Boolean extended;
  private boolean active;
  private boolean scanning;
  private boolean filtersDuplicates;

  LinkManager(HciProfile profile) {
    canExtend = profile == HciProfile.HCI_EXTENDED;
  }

  boolean isScanning() {
    return scanning;
  }

  /** Returns the status of any command but Reset, and what follows it. */
  Octets answer(int opcode, Octets in) {
    return switch (opcode) {
      case 0x0C01, 0x2001 -> Bytes.of(setMask(opcode == 0x2001, in));
      // HCI version and revision, link-layer version, the company for tests, subversion.
      case 0x1001 ->
          Octets.parse(canExtend ? "00 09 0000 09 FFFF 0000" : "00 08 0000 08 FFFF 0000");
      // No public address.
      case 0x1009 -> Octets.zeros(7);
      // The features Coded PHY and Extended Advertising.
      case 0x2003 -> Bytes.of(SUCCESS, 0, canExtend ? 0x18 : 0).concat(Octets.zeros(6));
      case 0x200B, 0x200C -> Bytes.of(scanCommand(false, opcode == 0x200C, in));
      case 0x2041, 0x2042 ->
          Bytes.of(canExtend ? scanCommand(true, opcode == 0x2042, in) : UNKNOWN_COMMAND);
      default -> Bytes.of(UNKNOWN_COMMAND);
    };
  }

  private int setMask(boolean le, Octets in) {
    if (in.length() != 8) {
      return INVALID_PARAMETERS;
    } else if (le) {
      legacyEvent = (in.get(0) & 0x02) != 0;
      extendedEvent = (in.get(1) & 0x10) != 0;
    } else {
      leEvents = (in.get(7) & 0x20) != 0;
    }
    return SUCCESS;
  }

  /** A host must keep to the legacy commands or to the extended ones. */
  private int scanCommand(boolean extendedForm, boolean enable, Octets in) {
    if (extended != null && extended != extendedForm) {
      return DISALLOWED;
    }
    extended = extendedForm;
    return enable ? enable(extendedForm, in) : setParameters(extendedForm, in);
  }

  private int setParameters(boolean extendedForm, Octets in) {
    if (scanning) {
      return DISALLOWED;
    }
    int phys = extendedForm && in.length() > 2 ? in.get(2) : 1;
    int first = extendedForm ? 3 : 0;
    int sets = Integer.bitCount(phys);
    if (sets == 0 || (phys & ~0x05) != 0 || in.length() != (extendedForm ? 3 + 5 * sets : 7)) {
      return INVALID_PARAMETERS;
    }
    // For each PHY: type, interval 2, window 2.
    for (int at = first; at < first + 5 * sets; at += 5) {
      int window = in.get(at + 3) | in.get(at + 4) << 8;
      if (in.get(at) > 1 || window < 4 || window > (in.get(at + 1) | in.get(at + 2) << 8)) {
        return INVALID_PARAMETERS;
      }
    }
    active = in.get(first) == 1;
    return SUCCESS;
  }

  private int enable(boolean extendedForm, Octets in) {
    if (in.length() != (extendedForm ? 6 : 2) || in.get(0) > 1) {
      return INVALID_PARAMETERS;
    }
    scanning = in.get(0) == 1;
    filtersDuplicates = in.get(1) != 0;
    reported.clear();
    return SUCCESS;
  }

  /** Returns the events for what was heard: none unless the host has unmasked them. */
  Octets report(List<Broadcaster.State> heard) {
    boolean extendedForm = Objects.equals(extended, true);
    Reports reports = new Reports(extendedForm, active);
    if (leEvents && (extendedForm ? extendedEvent : legacyEvent)) {
      heard.stream()
          .filter(device -> !filtersDuplicates || reported.add(device.address()))
          .forEach(reports::add);
    }
    return reports.events();
  }
}
