package org.nifuda.warehouse.internal.journal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which new outputs are old ones under another name. A wrong guess costs a receiver some old
 * events, and a missed one would lose a backlog, so it errs towards yes.
 */
final class Succession {
  // The name that a site file gives an output which has none: its type, perhaps with a digest.
  private static final Pattern DIGEST = Pattern.compile("-\\p{XDigit}{8}$");

  private Succession() {}

  /**
   * Takes the destinations by name, and returns for each output that is new or leads elsewhere
   * those whose backlog it takes.
   */
  static Map<String, List<String>> of(Map<String, String> before, Map<String, String> after) {
    Map<String, String> gone = new TreeMap<>(before);
    gone.entrySet().removeIf(it -> it.getValue().equals(after.get(it.getKey())));
    Map<String, String> added = new TreeMap<>(after);
    added.entrySet().removeIf(it -> it.getValue().equals(before.get(it.getKey())));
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
                          !after.containsKey(it.getKey())
                              && !added.containsValue(it.getValue())
                              && isUnnamed(it.getKey(), destination)
                              && isUnnamed(name, destination))
                  .map(Map.Entry::getKey)
                  .toList();
          if (before.containsKey(name)) {
            forebears.put(name, Stream.concat(Stream.of(name), same.stream()).toList());
          } else {
            forebears.put(name, same.isEmpty() ? unnamed : same);
          }
        });
    return forebears;
  }

  private static boolean isUnnamed(String name, String destination) {
    return destination.startsWith(DIGEST.matcher(name).replaceFirst("") + " ");
  }
}
