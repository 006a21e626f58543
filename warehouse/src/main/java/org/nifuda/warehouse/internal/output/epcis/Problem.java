package org.nifuda.warehouse.internal.output.epcis;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An error of a capture, in the form of RFC 7807. */
record Problem(String type, String status, String text) {
  // For repositories that call a duplicate invalid. "The EPC is already commissioned" is none.
  private static final Pattern DUPLICATE =
      Pattern.compile(
          "(?i)duplicated? (epcis )?event|event ?id\\W{1,3}(\\S+ )?(is )?(already exists|a"
              + " duplicate)");

  static Problem of(JsonTree json) {
    return new Problem(
        json.get("type").text(),
        json.get("status").text(),
        Stream.of(json.get("title"), json.get("detail"), json.get("instance"), json)
            .map(JsonTree::text)
            .filter(it -> !it.isBlank())
            .collect(Collectors.joining(": ")));
  }

  /** Returns whether it says that an event is there already. */
  boolean isDuplicate() {
    return type.endsWith("ResourceAlreadyExistsException")
        || status.equals("409")
        || DUPLICATE.matcher(text).find();
  }

  /** Returns whether it is about what was sent. */
  boolean isContent() {
    return isDuplicate() || type.endsWith("ValidationException") || status.matches("400|422");
  }

  @Override
  public String toString() {
    return (type + " " + text).strip();
  }
}
