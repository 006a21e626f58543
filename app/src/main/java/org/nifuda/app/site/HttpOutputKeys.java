package org.nifuda.app.site;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.epcis.EpcisDestination;
import org.nifuda.warehouse.internal.output.http.Endpoint;
import org.nifuda.warehouse.internal.output.webhook.WebhookDestination;

/** The keys of the {@code webhook} and {@code epcis} outputs. */
final class HttpOutputKeys {
  static final List<String> WEBHOOK =
      List.of("url", "secret", "headers", "batch", "ca", "certificate", "key");
  static final List<String> EPCIS =
      List.of("url", "headers", "batch", "zoneBase", "zones", "ca", "certificate", "key");

  private static final int LARGEST_BATCH = 10_000;

  private HttpOutputKeys() {}

  static Destination webhook(Keys keys) {
    Endpoint endpoint = endpoint(keys);
    int batch = batch(keys, WebhookDestination.USUAL_BATCH);
    return keys.optional("secret")
        .map(it -> it.as(secret -> new WebhookDestination(endpoint, secret, batch)))
        .orElse(new WebhookDestination(endpoint, null, batch));
  }

  static Destination epcis(Keys keys, List<String> zones) {
    Map<String, String> uris = new HashMap<>();
    keys.optional("zones")
        .map(it -> it.keys(zones).values())
        .orElse(Map.of())
        .forEach((zone, uri) -> uris.put(zone, uri.as(EpcisDestination::uri)));
    return new EpcisDestination(
        endpoint(keys),
        keys.optional("zoneBase")
            .map(it -> it.as(EpcisDestination::uri))
            .map(base -> base.matches("(?i)http.*[^/#=:._-]") ? base + "/" : base)
            .orElse(EpcisDestination.USUAL_ZONE_BASE),
        Map.copyOf(uris),
        batch(keys, EpcisDestination.USUAL_BATCH));
  }

  private static int batch(Keys keys, int usual) {
    return keys.optional("batch").map(it -> it.number(1, LARGEST_BATCH)).orElse(usual);
  }

  private static Endpoint endpoint(Keys keys) {
    URI url = keys.require("url").as(Endpoint::parse);
    Map<String, String> headers = new HashMap<>();
    keys.optional("headers")
        .map(it -> it.pairs("names with their values, as in { Authorization: ... }"))
        .orElse(Map.of())
        .forEach(
            (name, value) -> {
              if (!value.isGiven()) {
                throw value.error("write a header as Name: value, with quotes if it has a comma");
              }
              headers.put(name, value.checked(text -> Endpoint.checkHeader(name, text)));
            });
    return new Endpoint(
        url,
        Map.copyOf(headers),
        TlsKeys.read(keys, url.getScheme().equalsIgnoreCase("https"), "https"));
  }
}
