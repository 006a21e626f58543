package org.nifuda.reader.internal.llrp.spec;

import java.util.function.BiConsumer;
import org.llrp.ltk.generated.enumerations.ROSpecState;
import org.llrp.ltk.generated.messages.ADD_ROSPEC;
import org.llrp.ltk.generated.messages.DELETE_ACCESSSPEC;
import org.llrp.ltk.generated.messages.DELETE_ROSPEC;
import org.llrp.ltk.generated.messages.ENABLE_ACCESSSPEC;
import org.llrp.ltk.generated.messages.ENABLE_ROSPEC;
import org.llrp.ltk.generated.messages.START_ROSPEC;
import org.llrp.ltk.generated.messages.STOP_ROSPEC;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.types.UnsignedInteger;

/** The short messages that act on a spec by its ID. ID 0 addresses all. */
public final class SpecCommands {
  private SpecCommands() {}

  static ADD_ROSPEC addRoSpec(ROSpec spec, int id) {
    spec.setROSpecID(new UnsignedInteger(id));
    spec.setCurrentState(new ROSpecState(ROSpecState.Disabled));
    return with(new ADD_ROSPEC(), ADD_ROSPEC::setROSpec, spec);
  }

  static ENABLE_ROSPEC enableRoSpec(int id) {
    return with(new ENABLE_ROSPEC(), ENABLE_ROSPEC::setROSpecID, new UnsignedInteger(id));
  }

  static START_ROSPEC startRoSpec(int id) {
    return with(new START_ROSPEC(), START_ROSPEC::setROSpecID, new UnsignedInteger(id));
  }

  static STOP_ROSPEC stopRoSpec(int id) {
    return with(new STOP_ROSPEC(), STOP_ROSPEC::setROSpecID, new UnsignedInteger(id));
  }

  /** Returns DELETE_ROSPEC. */
  public static DELETE_ROSPEC deleteRoSpec(int id) {
    return with(new DELETE_ROSPEC(), DELETE_ROSPEC::setROSpecID, new UnsignedInteger(id));
  }

  static ENABLE_ACCESSSPEC enableAccessSpec(int id) {
    return with(
        new ENABLE_ACCESSSPEC(), ENABLE_ACCESSSPEC::setAccessSpecID, new UnsignedInteger(id));
  }

  /** Returns DELETE_ACCESSSPEC. */
  public static DELETE_ACCESSSPEC deleteAccessSpec(int id) {
    return with(
        new DELETE_ACCESSSPEC(), DELETE_ACCESSSPEC::setAccessSpecID, new UnsignedInteger(id));
  }

  private static <M, V> M with(M message, BiConsumer<M, V> setter, V value) {
    setter.accept(message, value);
    return message;
  }
}
