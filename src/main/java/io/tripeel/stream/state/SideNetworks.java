package io.tripeel.stream.state;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.JobSettings;
import io.tripeel.window.Surroundings;
import io.tripeel.window.Surroundings.FileSide;
import io.tripeel.window.WindowSums;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;

/**
 * Keyed state: all that gives a window side edges from outside it. That is the scope's standing
 * edges with their changes to come, the files of {@code --a} and {@code --b}, and what its accounts
 * did before. The {@link ChunkLog} {@code standing-changes} goes by the end of the first window
 * that the changes count for.
 */
public final class SideNetworks {
  /** Longer than any holiday, and by then all follows have expired. */
  private static final long SILENCE = Duration.ofDays(30).toMillis();

  public final StandingNetwork standing;
  public final ActionHistory actions;
  private final ChunkLog changes;
  private final JobSettings settings;
  private final Map<List<Object>, FileSide> files = new HashMap<>();

  public SideNetworks(RuntimeContext context, JobSettings settings) {
    this.settings = settings;
    changes = new ChunkLog(context, "standing-changes");
    standing = new StandingNetwork(context, settings.standingExpiry(), settings.feed());
    actions = new ActionHistory(context, settings.windows(), settings.feed().links());
  }

  /** Keeps changes for the window with this end. */
  public void schedule(long end, byte[] chunk) throws Exception {
    changes.append(end, chunk);
  }

  /** Applies the changes for a window that is about to close, and says whether there were any. */
  public boolean apply(long end) throws Exception {
    boolean any = changes.forEach(end, standing::apply) > 0;
    if (any) {
      standing.flush();
      changes.clear(end);
    }
    return any;
  }

  /** A window's surroundings on each side that may have standing edges. */
  public Map<EdgeKind, Surroundings> around(WindowSums sums, long end) throws Exception {
    Map<EdgeKind, Surroundings> sides = new EnumMap<>(EdgeKind.class);
    FeedOptions options = settings.feed();
    if (!standing.isEmpty() || !options.standingA().isEmpty() || !options.standingB().isEmpty()) {
      for (EdgeKind side : List.of(EdgeKind.SIDE_A, EdgeKind.SIDE_B)) {
        FileSide file =
            files.computeIfAbsent(
                List.of(side, sums.feed), key -> new FileSide(options, sums.feed, side));
        sides.put(side, new Surroundings(sums, side, standing.side(side, sums.feed, end), file));
      }
    }
    return sides;
  }

  /** Called after each window, to remove what has expired. */
  public void sweep(long end, FeedKind feed) throws Exception {
    standing.sweepIfDue(end, feed);
    actions.sweep(end);
  }

  /** For how long a scope must be silent before {@link #forget} loses nothing. */
  public long silence() {
    long expiry = settings.standingExpiry() == Long.MAX_VALUE ? 0 : settings.standingExpiry();
    return settings.windows().size() + Math.max(expiry, actions.expiry()) + SILENCE;
  }

  /** Forgets all but the edges that hold until they are removed. */
  public void forget(long now, FeedKind feed) throws Exception {
    standing.shrink(now, feed);
    actions.clear();
  }
}
