package io.tripeel.stream.state;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.stream.Windows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * For each way of cutting windows, the step of a packer's last event, which the next is likely to
 * share. With local windows, the operator state {@code scope-zones} lists each scope that has had
 * an event with the zone that it was cut in, and refuses a restore that would cut it in another.
 */
public final class OpenSteps {
  /** A step, its pane, and the watermark that closes its last window. */
  public static final class OpenStep {
    public final Windows windows;
    public long end;
    public long pane;
    public long closesAt;
    private long start = Long.MAX_VALUE;

    private OpenStep(Windows windows) {
      this.windows = windows;
    }

    /** Becomes the step that holds the time, and says whether that is another than before. */
    public boolean moveTo(long time, long lookStep) {
      if (time >= start && time < end) {
        return false;
      }
      pane = windows.paneOf(time);
      start = windows.all() ? Long.MIN_VALUE : windows.stepStart(time, lookStep);
      end = windows.stepEnd(time, lookStep);
      closesAt = windows.lastEnd(pane) - 1;
      return true;
    }
  }

  private final Windows windows;
  private final OpenStep only;
  private final Map<Windows, OpenStep> byWindows = new HashMap<>();
  private final Map<String, OpenStep> byScope = new HashMap<>();
  private final ListState<Tuple2<String, String>> stored;

  public OpenSteps(Windows windows, OperatorStateStore store) throws Exception {
    this.windows = windows;
    only = new OpenStep(windows);
    TypeInformation<Tuple2<String, String>> entry = Types.TUPLE(Types.STRING, Types.STRING);
    stored = store.getListState(new ListStateDescriptor<>("scope-zones", entry));
    for (Tuple2<String, String> scope : stored.get()) {
      String now = of(scope.f0).windows.zoneName();
      // The settings' fingerprint speaks up if the windows are no longer local.
      if (windows.isLocal() && !now.equals(scope.f1)) {
        throw new SuppressRestartsException(
            new BadInputException(
                "the saved state does not fit these rules: the windows of %s were cut in %s, and would now be in %s. Give the scope its old time-zone, or start afresh with another --state-dir"
                    .formatted(MalformedRecordException.quote(scope.f0), scope.f1, now)));
      }
    }
  }

  public OpenStep of(String scope) {
    if (!windows.isLocal()) {
      return only;
    }
    OpenStep step = byScope.get(scope);
    if (step == null) {
      step = byWindows.computeIfAbsent(windows.of(scope), OpenStep::new);
      byScope.put(scope, step);
    }
    return step;
  }

  public void snapshot() throws Exception {
    List<Tuple2<String, String>> zones = new ArrayList<>();
    byScope.forEach((scope, step) -> zones.add(Tuple2.of(scope, step.windows.zoneName())));
    stored.update(zones);
  }
}
