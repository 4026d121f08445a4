package io.tripeel.result.format;

import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The flat form of a result, which CSV rows and GeoJSON properties share. */
final class FlatColumns {
  /** New columns go last, so that released ones keep their places. */
  static final List<String> NAMES =
      List.of(
          "type",
          "id",
          "scope",
          "windowStart",
          "windowEnd",
          "events",
          "pattern",
          "rank",
          "algorithm",
          "density",
          "weight",
          "upperBound",
          "optimal",
          "hotSpot",
          "status",
          "observed",
          "expected",
          "score",
          "sizeA",
          "sizeB",
          "connectedA",
          "connectedB",
          "truncated",
          "summary",
          "nodesA",
          "nodesB",
          "kind",
          "asOf",
          "direction",
          "muted",
          "track",
          "sameAs",
          "fill",
          "topShare",
          "minedEdges",
          "namesA",
          "namesB");

  private FlatColumns() {}

  /** The columns that apply to the result, other than its nodes: text, numbers and booleans. */
  static Map<String, Object> values(Result result) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("type", result.type());
    row.put("id", result.id());
    row.put("scope", result.scope());
    Window window = result.window();
    if (window != null && !window.isAll()) {
      row.put("windowStart", ResultEncoder.time(window.start()));
      row.put("windowEnd", ResultEncoder.time(window.end()));
    }
    if (result instanceof WindowResult summary) {
      window(summary, row);
    } else if (result instanceof SubgraphResult subgraph) {
      row.put("pattern", subgraph.pattern());
      row.put("rank", subgraph.rank());
      row.put("algorithm", subgraph.algorithm());
      row.put("weight", subgraph.weight());
      row.put("optimal", subgraph.optimal());
      row.put("track", subgraph.track());
      row.put("sameAs", subgraph.sameAs());
      row.put("summary", subgraph.group().describe(3));
    } else if (result instanceof Alert alert) {
      row.put("hotSpot", alert.hotSpot());
      row.put("kind", alert.kind().label());
      Long asOf = alert.asOf();
      if (asOf != null) {
        row.put("asOf", ResultEncoder.time(asOf));
      }
      row.put("status", alert.status().label());
      row.put("direction", alert.direction().label());
      row.put("muted", alert.muted());
      row.put("observed", alert.observed());
      row.put("expected", alert.expected());
      row.put("score", alert.score());
      row.put("summary", alert.summary());
    }
    if (result instanceof Finding finding) {
      finding(finding, row);
    }
    row.values().removeIf(Objects::isNull);
    return row;
  }

  private static void window(WindowResult window, Map<String, Object> row) {
    row.put("events", window.events());
    row.put("score", window.score());
    row.put("expected", window.expected());
    row.put("minedEdges", window.minedEdges());
    WindowResult.SetAside setAside = window.setAside();
    if (setAside != null) {
      row.put("summary", "not mined: " + setAside.reason() + "; saved to " + setAside.savedTo());
    } else {
      row.put("sizeA", window.nodesA());
      row.put("sizeB", window.nodesB());
      row.put("summary", String.join("; ", window.notes()));
    }
  }

  private static void finding(Finding finding, Map<String, Object> row) {
    Group group = finding.group();
    row.put("density", finding.density());
    row.put("upperBound", finding.upperBound());
    row.put("sizeA", group.a().size());
    row.put("connectedA", group.a().connected());
    GroupSide b = group.b();
    if (b != null) {
      row.put("sizeB", b.size());
      row.put("connectedB", b.connected());
    }
    Group.Spread spread = group.spread();
    if (spread != null) {
      row.put("fill", spread.fill());
      row.put("topShare", spread.topShare());
    }
    row.put("truncated", group.truncated());
  }
}
