package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import io.tripeel.result.DisplayText;
import io.tripeel.result.format.Format;
import io.tripeel.result.format.ResultWriter;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The paths under {@code /api/}. */
final class Api {
  private final ObjectMapper mapper = new ObjectMapper();
  private final ResultStore store;
  private final Views views;

  Api(ResultStore store) {
    this.store = store;
    this.views = new Views(store);
  }

  void serve(String name, HttpExchange exchange) throws IOException {
    Map<String, String> query = parameters(exchange.getRequestURI().getRawQuery());
    String scope = query.getOrDefault("scope", "");
    String id = query.getOrDefault("id", "");
    switch (name) {
      case "progress" -> json(store.progress(), exchange);
      case "scopes" -> json(AllScopes.of(store), exchange);
      case "overview" ->
          json(views.overview(scope, "strongest".equals(query.get("order"))), exchange);
      case "window" -> json(views.contents(scope, query.getOrDefault("key", "")), exchange);
      case "finding" -> json(views.detail(id), exchange);
      case "hot-spot" -> json(views.hotSpot(id), exchange);
      case "search" ->
          json(NodeSearch.find(store, query.getOrDefault("q", ""), limit(query)), exchange);
      case "backdrop" -> json(store.backdrop.shapes(), exchange);
      case "tripeel.csv" -> download(Format.CSV, "text/csv; charset=utf-8", scope, id, exchange);
      case "tripeel.geojson" ->
          download(Format.GEOJSON, "application/geo+json", scope, id, exchange);
      case "tripeel.graphml" ->
          download(Format.GRAPHML, "application/graphml+xml", scope, id, exchange);
      default -> Dashboard.refuse(404, "There is no such page.", exchange);
    }
  }

  private static int limit(Map<String, String> query) {
    String limit = query.getOrDefault("limit", "");
    return limit.matches("\\d{1,9}") ? Integer.parseInt(limit) : Integer.MAX_VALUE;
  }

  private void json(@Nullable Object answer, HttpExchange exchange) throws IOException {
    Dashboard.send(200, "application/json", mapper.writeValueAsBytes(answer), exchange);
  }

  /** One finding if {@code id} is given, otherwise a whole scope. */
  private void download(Format format, String type, String scope, String id, HttpExchange exchange)
      throws IOException {
    CompressedRecord one = store.find(id);
    List<List<CompressedRecord>> windows =
        one != null ? List.of(List.of(one)) : store.windows(scope);
    if (windows.isEmpty()) {
      Dashboard.refuse(404, "These results are not here, or no longer.", exchange);
      return;
    }
    exchange.getResponseHeaders().set("Content-Type", type);
    String name = fileName(windows, one != null) + "." + format.name().toLowerCase(Locale.ROOT);
    exchange
        .getResponseHeaders()
        .set(
            "Content-Disposition",
            "attachment; filename*=UTF-8''" + URLEncoder.encode(name, UTF_8));
    exchange.sendResponseHeaders(200, 0);
    try (ResultWriter writer = new ResultWriter(format, exchange.getResponseBody())) {
      for (List<CompressedRecord> window : windows) {
        window.forEach(stored -> writer.write(stored.result()));
      }
    }
  }

  /** Such as {@code tripeel-oslo-2025-03-04-0900-cdc-1}, in the time that the page shows. */
  private String fileName(List<List<CompressedRecord>> windows, boolean one) {
    Brief first = windows.get(0).get(0).brief;
    List<String> parts =
        new ArrayList<>(List.of("tripeel", DisplayText.shorten(first.scope(), 40)));
    Long start = first.start();
    if (start != null) {
      ZoneId zone = Views.zone(store, store.windows(first.scope()));
      String time = DisplayText.time(start, zone).replace(":", "");
      parts.add(one ? time : "from " + time);
    }
    if (one) {
      parts.add(
          first.hotSpot() != null
              ? "alert " + first.hotSpot()
              : first.pattern() + " " + first.rank());
    }
    return String.join("-", parts).replaceAll("[^\\p{L}\\p{N}]+", "-");
  }

  /** The server has already refused an address with a malformed escape. */
  private static Map<String, String> parameters(@Nullable String query) {
    Map<String, String> parameters = new HashMap<>();
    for (String pair : query == null ? new String[0] : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      parameters.put(parts[0], parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
    }
    return parameters;
  }
}
