package org.nifuda.app;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** {@code nifuda serve} in this JVM, with an emulated reader called desk. */
final class Served implements AutoCloseable {
  static final String RANGE = ucode(1) + ".." + ucode(0xFF);
  static final String RANGE_JOB = "{\"range\": \"" + RANGE + "\", \"operator\": \"Sato\"}";
  static final String OPERATE = "operate-0123456789abcdef";
  static final String READ = "read-0123456789abcdef";
  static final Map<String, String> TOKENS =
      Map.of("NIFUDA_OPERATE_TOKEN", OPERATE, "NIFUDA_READ_TOKEN", READ);

  final LlrpEmulator desk = LlrpEmulator.start();
  final Run run;
  final String url;
  final Api api;
  private int serial;

  Served(Path folder) throws IOException {
    this(folder, Map.of(), "http: {port: 0}", "");
  }

  /** Takes more lines for the top of the site file, and for its end, after the desk's address. */
  Served(Path folder, Map<String, String> environment, String top, String end) throws IOException {
    run =
        start(
            folder,
            environment,
            top
                + "\nreaders:\n- name: desk\n  watch: false\n  address: "
                + desk.address()
                + "\n"
                + end);
    url = run.firstLine();
    api = new Api(url, HttpClient.newHttpClient());
  }

  static Run start(Path folder, Map<String, String> environment, String site) throws IOException {
    return new Run(
        environment,
        false,
        "serve",
        Files.writeString(folder.resolve("site.yaml"), site).toString());
  }

  static String ucode(int number) {
    return "0EFFFEC0%024X".formatted(number);
  }

  /** Returns a tag that holds {@link #ucode}. */
  static Gen2Tag bearing(int number) {
    return Gen2Tag.of(Chip.MONZA_4QT, 0x1000 + number)
        .withUserMemory(
            TagType.ISO_18000_6_TYPE_C.encode(Ucode.parse(ucode(number)), UcodeOid.UID));
  }

  Gen2Tag blank() {
    return Gen2Tag.of(Chip.MONZA_4QT, ++serial);
  }

  /** Takes away what is on the desk, and puts a tag down. */
  Gen2Tag put(Gen2Tag tag) {
    desk.field().clear();
    desk.field().add(tag);
    return tag;
  }

  @Override
  public void close() {
    run.close();
    desk.close();
  }
}
