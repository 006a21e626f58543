package org.nifuda.warehouse.internal.output.mqtt;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.Field;

/** A topic name, which may have placeholders for an event's fields. */
public record Topic(String template) {
  public static final Topic EVENTS = new Topic("nifuda/events");
  public static final Topic STATUS = new Topic("nifuda/status");

  private static final String PLACEHOLDER = "\\{(type|ucode|zone|reader)}";
  private static final String UNPRINTABLE = "\\p{Cc}\\p{Cs}\\p{IsNoncharacter_Code_Point}";
  private static final Pattern PLACE = Pattern.compile(PLACEHOLDER);
  private static final Pattern UNSAFE = Pattern.compile("[/+#$%" + UNPRINTABLE + "]");
  private static final String ABSENT = "_";

  /** Refuses what no broker takes. */
  public Topic {
    if (!template.matches("[^+#" + UNPRINTABLE + "]{1,1000}")) {
      throw new IllegalArgumentException("a topic has up to 1,000 characters, with no + and no #");
    } else if (template.replaceAll(PLACEHOLDER, "").matches("(?s).*[{}].*")) {
      throw new IllegalArgumentException(
          "a topic's placeholders are {type}, {ucode}, {zone} and {reader}");
    }
  }

  /** Returns whether it is the same for every event. */
  public boolean isFixed() {
    return template.indexOf('{') < 0;
  }

  /** Returns an event's topic. A field is never more than a part of one level. */
  String of(Event event) {
    return isFixed()
        ? template
        : PLACE
            .matcher(template)
            .replaceAll(it -> Matcher.quoteReplacement(escape(field(event, it.group(1)))));
  }

  private static @Nullable Object field(Event event, String name) {
    return switch (name) {
      case "type" -> event.type().word();
      case "ucode" -> event.subject() == null ? null : event.subject().ucode();
      case "zone" -> event.get(Field.ZONE);
      default -> event.get(Field.READER);
    };
  }

  private static String escape(@Nullable Object field) {
    String text = Objects.toString(field, "");
    return text.isEmpty()
        ? ABSENT
        : UNSAFE
            .matcher(text)
            .replaceAll(it -> URLEncoder.encode(it.group(), StandardCharsets.UTF_8));
  }
}
