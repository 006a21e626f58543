package org.nifuda.app.site;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

/**
 * What a site file says.
 *
 * @param data the folder for the service's files
 * @param ledger a file, or a JDBC URL
 */
public record Site(
    Path data, String ledger, Http http, List<Reader> readers, WarehouseSettings warehouse) {
  /**
   * Where to listen.
   *
   * @param port 0 for any that is free
   * @param names further host names that clients call the service by, in lower case
   * @param uploadLimit in octets
   */
  public record Http(
      String host, int port, List<String> names, @Nullable Tls tls, long uploadLimit) {
    public static final int USUAL_PORT = 8080;

    /** Returns the defaults: loopback, with no TLS. */
    public static Http onLoopback(int port) {
      return new Http("127.0.0.1", port, List.of(), null, 100_000_000);
    }
  }

  /** A certificate chain and its key, as PEM files. */
  public record Tls(Path certificate, Path key) {}

  /**
   * A reader, the output port that each of its lamps is wired to, and the zones that it watches.
   */
  public record Reader(String name, String address, Map<Lamp, Integer> lamps, Zones zones) {}

  /** What a lamp tells the operator. */
  public enum Lamp {
    /** Keep the tag still. */
    BUSY,
    /** The tag is written. */
    DONE,
    /** Look at the page. */
    FAULT
  }
}
