package io.tripeel.result.format;

import static io.tripeel.result.DisplayText.count;
import static io.tripeel.result.DisplayText.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.LinkedBy;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * For a terminal: a heading for each window, and under it a row for each alert and each distinct
 * group. The results of {@code mine} have no window, and get a row for each pattern and rank, since
 * they are read to compare those.
 */
final class TableFormatter implements ResultFormatter {
  private static final String MINED_ROW = "  %-7s %4s %10s %10s %9s  %-9s %s";
  private static final String WINDOW_ROW = "  %-22s %9s %9s %7s  %-8s %s";

  /** Bounds the memory of an endless run whose defaults keep changing. */
  private static final int MOST_STATED = 1_000;

  private final List<String> lines = new ArrayList<>();
  private final Set<String> statedDefaults = new HashSet<>();

  /** Scopes may have zones of their own, and only their window records tell them. */
  private final Map<String, ZoneId> zonesByScope = new HashMap<>();

  // From the latest window record; the zone from the scope's own, if it has had one.
  private ZoneId zone = ZoneOffset.UTC;
  private Feed.Nouns nouns = FeedKind.neutral().feed().nouns();

  // Of what stands under the latest heading.
  private String heading = "";
  private final List<SubgraphResult> listed = new ArrayList<>();
  private boolean oneEvent;
  private String smallest = "pair";
  private boolean nothingStandsOut;

  @Override
  public void write(Result result, OutputStream out) throws IOException {
    if (result instanceof WindowResult window && window.feed() != null) {
      zonesByScope.put(window.scope(), window.zone());
      nouns = window.nouns();
    }
    zone = zonesByScope.getOrDefault(result.scope(), zone);
    String title = title(result);
    if (!title.equals(heading)) {
      endWindow();
      if (!heading.isEmpty()) {
        lines.add("");
      }
      lines.add(title + (result instanceof WindowResult window ? counts(window) : ""));
      heading = title;
    }
    if (result instanceof WindowResult window) {
      oneEvent = window.events() == 1;
      // Where pairs repeat, --weight distinct gives a weight of 1 to any number of events.
      smallest = window.events() > window.crossEdges() ? "pair" : nouns.event();
      remarks(window);
    } else if (result instanceof SubgraphResult subgraph) {
      subgraph(subgraph);
    } else if (result instanceof Alert alert) {
      alert(alert);
    }
    print(out);
  }

  @Override
  public void end(OutputStream out) throws IOException {
    endWindow();
    print(out);
  }

  /** Only now is it known that no later pattern found more than a single event. */
  private void endWindow() {
    if (nothingStandsOut) {
      lines.add("  nothing stands out: the best group is a single " + smallest);
    }
    listed.clear();
    oneEvent = false;
    nothingStandsOut = false;
  }

  private void print(OutputStream out) throws IOException {
    for (String line : lines) {
      ResultFormatter.line(DisplayText.harmless(line).getBytes(UTF_8), out);
    }
    lines.clear();
  }

  private String title(Result result) {
    String scope = result.scope();
    Window window = result.window();
    if (scope == null || window == null) {
      return "";
    }
    boolean open = result instanceof Alert alert && alert.asOf() != null;
    return window.describe(zone)
        + (scope.equals("all") ? "" : " in " + scope)
        + (open ? ", while still open" : "");
  }

  private String counts(WindowResult window) {
    List<String> counts = new ArrayList<>();
    Double expected = window.expected();
    counts.add(
        count(window.events(), nouns.event())
            + (expected == null
                ? ""
                : " (" + number(expected < 1 ? expected : Math.rint(expected)) + " expected)"));
    if (window.setAside() == null && window.crossEdges() + window.events() > 0) {
      counts.add(
          number(window.nodesA())
              + (window.nodesB() > 0 ? " x " + number(window.nodesB()) : "")
              + " nodes");
      counts.add(count(window.crossEdges(), "cross edge"));
    }
    Double score = window.score();
    if (score != null) {
      counts.add("score " + number(score));
    }
    return ": " + String.join(", ", counts);
  }

  /** Each default is stated once. */
  private void remarks(WindowResult window) {
    if (statedDefaults.size() > MOST_STATED) {
      statedDefaults.clear();
    }
    for (String line : window.defaults()) {
      if (statedDefaults.add(line)) {
        lines.add("  " + line);
      }
    }
    for (String note : window.notes()) {
      lines.add("  note: " + note);
    }
    Long mined = window.minedEdges();
    if (mined != null) {
      lines.add(
          "  too large for the heap, so peeled down to %s before mining; the bounds hold for the whole window"
              .formatted(count(mined, "cross edge")));
    }
    WindowResult.SetAside setAside = window.setAside();
    if (setAside != null) {
      lines.add("  not mined: " + setAside.reason() + "; saved to " + setAside.savedTo());
    }
  }

  private void alert(Alert alert) {
    Long asOf = alert.asOf();
    String facts =
        alert.describeKind()
            + ", score "
            + number(alert.score())
            + (asOf == null ? "" : ", as of " + DisplayText.time(asOf, zone));
    lines.add(
        "  %s %s %s: %s (%s)"
            .formatted(
                alert.muted() == null ? "ALERT" : "muted",
                alert.status().label(),
                alert.hotSpot(),
                alert.summary(),
                facts));
    nothingStandsOut &= alert.status() == Alert.Status.CLOSED;
  }

  private void subgraph(SubgraphResult subgraph) {
    Group group = subgraph.group();
    boolean windowed = subgraph.window() != null;
    if (windowed && (oneEvent || group.isSingleEvent())) {
      nothingStandsOut = listed.isEmpty();
      return;
    } else if (windowed && listed.stream().anyMatch(subgraph::sameGroupAs)) {
      return;
    }
    if (listed.isEmpty()) {
      lines.add(
          windowed
              ? WINDOW_ROW.formatted("group", "density", "bound", "weight", "size", "members")
              : MINED_ROW.formatted(
                  "pattern", "rank", "density", "bound", "weight", "size", "members"));
    }
    listed.add(subgraph);
    nothingStandsOut = false;
    lines.add(row(subgraph, windowed));
    LinkedBy linkedBy = group.linkedBy();
    if (linkedBy != null && !linkedBy.objects().isEmpty()) {
      lines.add("          " + linked(linkedBy));
    }
    for (Map.Entry<String, Double> measure : new TreeMap<>(subgraph.measures()).entrySet()) {
      lines.add("          " + measure.getKey() + ": " + number(measure.getValue()));
    }
  }

  private String linked(LinkedBy linkedBy) {
    String named =
        linkedBy.objects().stream()
            .limit(2)
            .map(object -> object.describe() + " at " + DisplayText.time(object.first(), zone))
            .collect(Collectors.joining(", "));
    return "acted together on %s: %s%s"
        .formatted(
            count(linkedBy.size(), nouns.nodeB()), named, linkedBy.size() > 2 ? " and more" : "");
  }

  private String row(SubgraphResult subgraph, boolean windowed) {
    Group group = subgraph.group();
    GroupSide b = group.b();
    String density = density(subgraph.density());
    String bound = subgraph.optimal() ? "optimal" : density(subgraph.upperBound());
    String weight = number(subgraph.weight());
    String size = group.a().size() + (b == null ? "" : " x " + b.size());
    String members = group.describe(b == null ? 8 : windowed ? 2 : 4);
    String caveat = group.caveat(nouns);
    String remark = caveat.isEmpty() ? "" : "  (" + caveat + ")";
    if (!windowed) {
      return MINED_ROW.formatted(
          subgraph.pattern(), subgraph.rank(), density, bound, weight, size, members + remark);
    }
    String foundAs = "  [" + subgraph.pattern() + "/" + subgraph.rank() + "]";
    return WINDOW_ROW.formatted(
        group.connection(nouns), density, bound, weight, size, members + foundAs + remark);
  }

  private static String density(double value) {
    return String.format(Locale.ROOT, value >= 0.01 && value < 1e5 ? "%.4f" : "%.3e", value);
  }
}
