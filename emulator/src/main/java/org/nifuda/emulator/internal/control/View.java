package org.nifuda.emulator.internal.control;

import java.util.List;
import java.util.Map;

/** What the HTTP control shows of one kind of emulator, as maps, lists and scalars. */
public interface View<E, T> {
  E emulator();

  Map<String, Object> reader();

  List<T> tagsInFields();

  Map<String, Object> describe(T tag);

  List<?> messages();

  void clearMessages();
}
