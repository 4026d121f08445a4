package io.tripeel.cli;

import io.tripeel.geo.LatLon;
import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import io.tripeel.synthetic.Flow;
import io.tripeel.synthetic.SyntheticCity;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Compares what the demo's job reports with the flows that were planted in its city. */
final class DemoScore {
  private final List<Flow> planted;
  private final Set<Flow> mined = new HashSet<>();
  private final Set<Flow> alerted = new HashSet<>();
  private int windows;
  private int falseAlarms;

  DemoScore(SyntheticCity city) {
    planted = city.planted();
  }

  void add(Result result) {
    if (result instanceof WindowResult) {
      windows++;
    } else if (!(result instanceof Alert alert)) {
      mined.addAll(flowsOf((Finding) result));
    } else if (alert.status() == Alert.Status.OPENED) {
      List<Flow> surges = flowsOf(alert).stream().filter(flow -> !flow.routine()).toList();
      alerted.addAll(surges);
      falseAlarms += surges.isEmpty() ? 1 : 0;
    }
  }

  private List<Flow> flowsOf(Finding finding) {
    GroupSide sideB = finding.group().b();
    LatLon from = finding.group().a().meanCentre();
    LatLon to = sideB == null ? null : sideB.meanCentre();
    Window window = finding.window();
    if (from == null || to == null || window == null) {
      return List.of();
    }
    return planted.stream()
        .filter(flow -> flow.activeAt(window.start()) && flow.matches(from, to))
        .toList();
  }

  int windows() {
    return windows;
  }

  @Override
  public String toString() {
    long surges = planted.stream().filter(flow -> !flow.routine()).count();
    return "Found "
        + mined.size()
        + " of "
        + planted.size()
        + " planted flows. "
        + alerted.size()
        + " of the "
        + surges
        + " surges among them opened an alert; other alerts: "
        + falseAlarms
        + ".";
  }
}
