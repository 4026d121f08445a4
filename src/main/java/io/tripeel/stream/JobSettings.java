package io.tripeel.stream;

import io.tripeel.alert.AlertRules;
import io.tripeel.feed.FeedOptions;
import io.tripeel.graph.BadInputException;
import io.tripeel.mine.Query;
import io.tripeel.rules.Rules;
import io.tripeel.rules.ScopeRules;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the job computes, wherever its events come from.
 *
 * @param mines false for {@code --pattern none}, which gives windows and alerts alone
 * @param minWeight lighter subgraphs are left out
 * @param lookStep alerts look at the open window in steps of this many milliseconds of event time,
 *     which divide the pane; 0 if they look at closed windows only
 * @param standingExpiry milliseconds for which an added standing edge holds. With 0, follows expire
 *     by default and other edges never do; with {@code Long.MAX_VALUE}, none does
 * @param maxWindowEdges a window with more distinct edges is set aside and not mined
 * @param setAside the folder or URI that takes such windows
 * @param dumpNetworks the folder that takes every mined network, if any
 * @param acceptChanges whether state restores although its records were read in another way
 */
public record JobSettings(
    Windows windows,
    FeedOptions feed,
    Query query,
    boolean mines,
    double minWeight,
    AlertRules alerts,
    long lookStep,
    long standingExpiry,
    long maxWindowEdges,
    String setAside,
    @Nullable String dumpNetworks,
    boolean acceptChanges,
    @Nullable RulesFile rulesFile)
    implements Serializable {
  /** Subgraphs for each pattern: enough to show that the best is not the only one. */
  public static final int DEFAULT_TOP = 3;

  /** The {@link #maxWindowEdges} that sets no window aside. */
  public static final long NO_LIMIT = Long.MAX_VALUE;

  public JobSettings {
    if (maxWindowEdges < 1) {
      throw new BadInputException("--max-window-edges must be at least 1");
    } else if (!(minWeight >= 0)) {
      throw new BadInputException("--min-weight must be 0 or more");
    } else if (standingExpiry < 0) {
      throw new BadInputException("--standing-expiry cannot be negative");
    }
  }

  /** The rules in force now: those of the file, or else what the flags say. */
  public Rules rules() {
    return rulesFile != null
        ? rulesFile.current()
        : new Rules(new ScopeRules(feed.timeZone(), alerts, Set.of()), Map.of(), List.of());
  }

  /** The {@link #standingExpiry} for what a user gave: nothing, zero for ever, or a time. */
  public static long expiryMillis(@Nullable Duration given) {
    if (given == null) {
      return 0;
    }
    return given.isZero() ? Long.MAX_VALUE : given.toMillis();
  }
}
