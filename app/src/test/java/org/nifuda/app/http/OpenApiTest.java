package org.nifuda.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.app.console.Rows;
import org.nifuda.app.service.Service;
import org.nifuda.app.site.Site;
import org.nifuda.commissioning.LedgerEvent;
import org.nifuda.commissioning.Outcome;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;

/** Holds the document against the routes. Every test that calls the API holds it to the answers. */
class OpenApiTest {
  private static JsonObject document() throws IOException {
    try (InputStream in = Routes.class.getResourceAsStream("openapi.json")) {
      return new JsonObject(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @Test
  void theDocumentHasEveryRouteAndNoOther(@TempDir Path folder) throws IOException {
    List<String> documented = new ArrayList<>(List.of("get /"));
    JsonObject paths = document().getJsonObject("paths");
    for (String path : paths.fieldNames()) {
      for (String method : paths.getJsonObject(path).fieldNames()) {
        documented.add(method + " " + path.replaceAll("\\{(\\w+)}", ":$1"));
      }
    }
    Site site =
        new Site(
            folder,
            folder + "/ledger.db",
            Site.Http.onLoopback(0),
            List.of(),
            WarehouseSettings.USUAL);
    Vertx vertx = Vertx.vertx();
    try (Service service = Service.start(site, null)) {
      assertThat(
              Routes.of(vertx, site, service, new Guard(site.http(), Tokens.NONE), null)
                  .getRoutes()
                  .stream()
                  .filter(route -> route.getPath() != null)
                  .map(
                      it ->
                          it.methods().iterator().next().name().toLowerCase(Locale.ROOT)
                              + " "
                              + it.getPath()))
          .containsExactlyInAnyOrderElementsOf(documented);
    } finally {
      vertx.close().await();
    }
  }

  @Test
  void theDocumentHasEveryWordOfTheLibrary() throws IOException {
    assertThat(words("Tag", "remedy"))
        .isEqualTo(Arrays.stream(Outcome.Remedy.values()).map(Rows::word).toList());
    assertThat(words("Step", "action"))
        .isEqualTo(Arrays.stream(LedgerEvent.Action.values()).map(Rows::word).toList());
  }

  private static List<?> words(String schema, String field) throws IOException {
    JsonObject node = document();
    for (String key : List.of("components", "schemas", schema, "properties", field)) {
      node = node.getJsonObject(key);
    }
    return node.getJsonArray("enum").getList();
  }
}
