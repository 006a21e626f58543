package org.nifuda.app.selftest;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.Tag;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Outcome;
import org.nifuda.reader.internal.selftest.Trace;

/**
 * The one file that a selftest leaves. It is made first, so that no run ends with nowhere to go.
 */
public final class ReportFile implements Closeable {
  private static final int VERSION = 1;

  private final Path path;
  private final OutputStream out;
  private boolean written;

  /** Creates the file, which must be new. */
  public ReportFile(Path path) throws IOException {
    this.path = path;
    try {
      out = new FileOutputStream(Files.createFile(path).toFile());
    } catch (FileAlreadyExistsException e) {
      throw new IllegalArgumentException(path + " exists; give another --report", e);
    } catch (FileSystemException e) {
      throw new IllegalArgumentException(
          "cannot write " + path + ": its folder is missing or read-only; give another --report",
          e);
    }
  }

  /** Writes all of it. */
  public void write(Instant time, String address, Outcome outcome, Trace trace) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("format", "nifuda-selftest");
      json.writeNumberField("version", VERSION);
      json.writeStringField(
          "nifuda",
          Objects.requireNonNullElse(
              getClass().getPackage().getImplementationVersion(), "unknown"));
      json.writeStringField("java", System.getProperty("java.version"));
      json.writeStringField("os", System.getProperty("os.name"));
      json.writeStringField("time", time.toString());
      json.writeStringField("reader", address);
      json.writeObjectFieldStart("facts");
      for (Map.Entry<String, String> fact : outcome.facts().entrySet()) {
        json.writeStringField(fact.getKey(), fact.getValue());
      }
      json.writeEndObject();
      tag(json, outcome);
      results(json, outcome);
      trace(json, trace);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new IOException("cannot write " + path + ": " + e.getMessage(), e);
    }
    written = true;
  }

  private static void tag(JsonGenerator json, Outcome outcome) throws IOException {
    Tag tag = outcome.tag();
    if (tag == null) {
      return;
    }
    json.writeObjectFieldStart("tag");
    Row row = Rows.of(tag, "");
    for (String name : List.of("status", "ucode", "chip", "epc", "tid", "uid")) {
      if (!row.text(name).isEmpty()) {
        json.writeStringField(name, row.text(name));
      }
    }
    Outcome.Saved saved = outcome.saved();
    if (saved != null) {
      json.writeStringField("userMemory", saved.user().toString());
      if (saved.dsfid() != null) {
        json.writeStringField("dsfid", saved.dsfid().toString());
      }
      json.writeBooleanField("restored", outcome.restored());
    }
    json.writeEndObject();
  }

  private static void results(JsonGenerator json, Outcome outcome) throws IOException {
    json.writeArrayFieldStart("checks");
    for (Map.Entry<String, Finding> check : outcome.findings().entrySet()) {
      json.writeStartObject();
      json.writeStringField("status", Rows.word(check.getValue().status()));
      json.writeStringField("check", check.getKey());
      json.writeStringField("detail", check.getValue().detail());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (outcome.failure() != null) {
      json.writeStringField("error", outcome.failure().getMessage());
    }
  }

  private static void trace(JsonGenerator json, Trace trace) throws IOException {
    json.writeArrayFieldStart("events");
    for (String event : trace.events()) {
      json.writeString(event);
    }
    json.writeEndArray();
    json.writeNumberField("traceLeftOut", trace.leftOut());
    json.writeArrayFieldStart("trace");
    for (ReaderListener.Message message : trace.messages()) {
      json.writeStartObject();
      json.writeStringField("time", message.time().toString());
      json.writeBooleanField("sent", message.sent());
      json.writeStringField("text", message.text());
      json.writeStringField("frame", message.frame().toString());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Removes a file that is not whole. */
  @Override
  public void close() throws IOException {
    out.close();
    if (!written) {
      Files.deleteIfExists(path);
    }
  }
}
