package org.nifuda.warehouse.internal.journal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Which new outputs are old ones under another name. A wrong guess costs a receiver some old
 * events, and a missed one would lose a backlog, so it errs towards yes.
 */
final class Succession {
  // The name that a site file gives an output which has none: its type, perhaps with a digest.
  private static final Pattern DIGEST = Pattern.compile("-\\p{XDigit}{8}$");

  private Succession() {}

  /**
   * Takes the destinations of both by name, and returns for each new output those that it follows.
   */
  static Map<String, List<String>> of(Map<String, String> gone, Map<String, String> added) {
    Map<String, List<String>> forebears = new TreeMap<>();
    added.forEach(
        (name, destination) -> {
          List<String> same =
              gone.entrySet().stream()
                  .filter(it -> it.getValue().equals(destination))
                  .map(Map.Entry::getKey)
                  .toList();
          List<String> unnamed =
              gone.entrySet().stream()
                  .filter(
                      it ->
                          !added.containsValue(it.getValue())
                              && isUnnamed(it.getKey(), destination)
                              && isUnnamed(name, destination))
                  .map(Map.Entry::getKey)
                  .toList();
          forebears.put(name, same.isEmpty() ? unnamed : same);
        });
    return forebears;
  }

  private static boolean isUnnamed(String name, String destination) {
    return destination.startsWith(DIGEST.matcher(name).replaceFirst("") + " ");
  }
}
