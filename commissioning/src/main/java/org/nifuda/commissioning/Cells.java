package org.nifuda.commissioning;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/** How values lie in a ledger's columns. */
final class Cells {
  /** The rows to fetch at a time. */
  static final int PAGE = 1000;

  private static final JsonFactory JSON = new JsonFactory();

  private Cells() {}

  static Instant now(Clock clock) {
    return Instant.ofEpochMilli(clock.millis());
  }

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <E extends Enum<E>> E constant(Class<E> type, ResultSet row, String column)
      throws SQLException {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }

  static @Nullable Ucode ucode(ResultSet row, String column) throws SQLException {
    String hex = row.getString(column);
    return hex == null ? null : Ucode.parse(hex);
  }

  static @Nullable UcodeRange range(ResultSet row) throws SQLException {
    Ucode first = ucode(row, "first_ucode");
    return first == null ? null : new UcodeRange(first, Ucode.parse(row.getString("last_ucode")));
  }

  static TagId tag(ResultSet row) throws SQLException {
    return new TagId(
        octets(row, "epc"), octets(row, "tid"), octets(row, "uid"), row.getInt("serialised") == 1);
  }

  private static @Nullable Octets octets(ResultSet row, String column) throws SQLException {
    String hex = row.getString(column);
    return hex == null ? null : Octets.parse(hex);
  }

  static String json(Map<String, String> fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, String> field : fields.entrySet()) {
        json.writeStringField(field.getKey(), field.getValue());
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Reads the columns {@code name} and {@code fields}. */
  static Item item(ResultSet row) throws SQLException {
    Map<String, String> fields = new LinkedHashMap<>();
    try (JsonParser json = JSON.createParser(row.getString("fields"))) {
      json.nextToken();
      for (String heading = json.nextFieldName(); heading != null; heading = json.nextFieldName()) {
        fields.put(heading, String.valueOf(json.nextTextValue()));
      }
    } catch (IOException e) {
      throw new SQLException("the cells of the item " + row.getString("name") + " are damaged", e);
    }
    return new Item(row.getString("name"), fields);
  }
}
