package io.tripeel.dashboard;

import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record as the page lists it. Fields that do not apply to its type are null or 0.
 *
 * @param weight a window's events, a subgraph's weight, or what an alert observed
 */
record Brief(
    String type,
    String id,
    String scope,
    String window,
    @Nullable Long start,
    @Nullable Long end,
    @Nullable Long asOf,
    @Nullable String hotSpot,
    @Nullable String kind,
    @Nullable String status,
    @Nullable String direction,
    @Nullable String muted,
    @Nullable String pattern,
    @Nullable String track,
    int rank,
    String title,
    List<Integer> sizes,
    double weight,
    @Nullable Double expected,
    @Nullable Double score,
    double density,
    double upperBound) {
  private static final int LONGEST_TITLE = 300;

  static Brief of(Result result, String scope, Window window) {
    Alert alert = result instanceof Alert it ? it : null;
    SubgraphResult subgraph = result instanceof SubgraphResult it ? it : null;
    String title = "";
    double weight = 0;
    Double score = null;
    Double expected = null;
    if (alert != null) {
      title = alert.headline();
      weight = alert.observed();
      score = alert.score();
      expected = alert.expected();
    } else if (subgraph != null) {
      Group group = subgraph.group();
      title = group.describe(group.a().meanCentre() == null ? 2 : 1);
      weight = subgraph.weight();
    } else if (result instanceof WindowResult summary) {
      weight = (double) summary.events();
      score = summary.score();
      expected = summary.expected();
    }
    return new Brief(
        result.type(),
        result.id(),
        scope,
        window.key(),
        window.isAll() ? null : window.start(),
        window.isAll() ? null : window.end(),
        alert == null ? null : alert.asOf(),
        alert == null ? null : alert.hotSpot(),
        alert == null ? null : alert.kind().label(),
        alert == null ? null : alert.status().label(),
        alert == null ? null : alert.direction().label(),
        alert == null ? null : alert.muted(),
        subgraph == null ? null : subgraph.pattern(),
        subgraph == null ? null : subgraph.track(),
        subgraph == null ? 0 : subgraph.rank(),
        DisplayText.shorten(title, LONGEST_TITLE),
        result instanceof Finding finding ? finding.group().sizes() : List.of(),
        weight,
        expected,
        score,
        result instanceof Finding finding ? finding.density() : 0,
        result instanceof Finding finding ? finding.upperBound() : 0);
  }

  /** Its score, for ranking. The record that closes a hot spot shows nothing strong. */
  double strength() {
    return score == null || "closed".equals(status) ? 0 : score;
  }
}
