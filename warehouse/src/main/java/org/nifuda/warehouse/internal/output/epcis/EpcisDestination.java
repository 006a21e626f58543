package org.nifuda.warehouse.internal.output.epcis;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Clock;
import java.util.Map;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.http.Endpoint;
import org.nifuda.warehouse.internal.output.http.HttpLink;

/**
 * An EPCIS 2.0 repository.
 *
 * @param endpoint its root, or its {@code /capture}
 * @param zoneBase what a zone's name is added to, to make its URI
 * @param zones the zones that have a URI of their own
 * @param batch the most events in a document
 */
public record EpcisDestination(
    Endpoint endpoint, String zoneBase, Map<String, String> zones, int batch)
    implements Destination {
  public static final String USUAL_ZONE_BASE = "urn:nifuda:zone:";
  public static final int USUAL_BATCH = 500;

  /** Returns a URI as a document may hold it, or says what is wrong with it. */
  public static String uri(String text) {
    try {
      URI uri = new URI(text);
      if (uri.isAbsolute() && text.length() <= 1000) {
        return uri.toASCIIString();
      }
    } catch (URISyntaxException e) {
      // Told below, in words that help.
    }
    throw new IllegalArgumentException(
        "give a URI with no space, such as https://example.com/zones/ or"
            + " urn:epc:id:sgln:0614141.00777.0");
  }

  @Override
  public String type() {
    return "epcis";
  }

  @Override
  public String where() {
    return endpoint.origin();
  }

  @Override
  public Output open() {
    return new EpcisOutput(this, HttpLink.TIMEOUT, Clock.systemUTC());
  }

  @Override
  public String toString() {
    return type() + " " + where();
  }
}
