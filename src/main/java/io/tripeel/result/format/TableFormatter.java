package io.tripeel.result.format;

import static io.tripeel.result.DisplayText.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** For a terminal: a heading for each window, and a row for each subgraph or alert under it. */
final class TableFormatter implements ResultFormatter {
  private static final String ROW = "  %-7s %4s %10s %10s %9s  %-9s %s";
  private static final int MOST_STATED = 1_000;

  private String heading = "";
  private boolean columnsShown;
  private final Set<String> stated = new HashSet<>();

  @Override
  public void write(Result result, OutputStream out) throws IOException {
    List<String> lines = new ArrayList<>();
    String title = title(result.scope(), result.window());
    if (!title.equals(heading)) {
      if (!heading.isEmpty()) {
        lines.add("");
      }
      lines.add(title + (result instanceof WindowResult window ? counts(window) : ""));
      heading = title;
      columnsShown = false;
    }
    if (result instanceof WindowResult window) {
      remarks(window, lines);
    } else if (result instanceof SubgraphResult subgraph) {
      row(subgraph, lines);
    } else if (result instanceof Alert alert) {
      lines.add(
          "  ALERT " + alert.status().label() + " " + alert.hotSpot() + ": " + alert.summary());
    }
    for (String line : lines) {
      ResultFormatter.line(DisplayText.harmless(line).getBytes(UTF_8), out);
    }
  }

  private static String title(@Nullable String scope, @Nullable Window window) {
    if (scope == null || window == null) {
      return "";
    }
    return window.describe() + (scope.equals("all") ? "" : " in " + scope);
  }

  private static String counts(WindowResult window) {
    String events = ": " + DisplayText.count(window.events(), window.nouns().event());
    if (window.setAside() != null) {
      return events;
    }
    String nodes =
        number(window.nodesA()) + (window.nodesB() > 0 ? " x " + number(window.nodesB()) : "");
    return events
        + ", "
        + nodes
        + " nodes, "
        + DisplayText.count(window.crossEdges(), "cross edge");
  }

  /** Each default is stated once. */
  private void remarks(WindowResult window, List<String> lines) {
    if (stated.size() > MOST_STATED) {
      stated.clear();
    }
    for (String line : window.defaults()) {
      if (stated.add(line)) {
        lines.add("  " + line);
      }
    }
    for (String note : window.notes()) {
      lines.add("  note: " + note);
    }
    WindowResult.SetAside setAside = window.setAside();
    if (setAside != null) {
      lines.add("  not mined: " + setAside.reason() + "; saved to " + setAside.savedTo());
    }
  }

  private void row(SubgraphResult subgraph, List<String> lines) {
    if (!columnsShown) {
      lines.add(
          String.format(ROW, "pattern", "rank", "density", "bound", "weight", "size", "members"));
      columnsShown = true;
    }
    Group group = subgraph.group();
    GroupSide b = group.b();
    lines.add(
        String.format(
            Locale.ROOT,
            ROW,
            subgraph.pattern(),
            subgraph.rank(),
            density(subgraph.density()),
            subgraph.optimal() ? "optimal" : density(subgraph.upperBound()),
            number(subgraph.weight()),
            group.a().size() + (b == null ? "" : " x " + b.size()),
            group.describe(b == null ? 8 : subgraph.window() == null ? 4 : 2)));
    for (Map.Entry<String, Double> measure : new TreeMap<>(subgraph.measures()).entrySet()) {
      lines.add("          " + measure.getKey() + ": " + number(measure.getValue()));
    }
  }

  private static String density(double value) {
    return String.format(Locale.ROOT, value >= 0.01 && value < 1e5 ? "%.4f" : "%.3e", value);
  }
}
