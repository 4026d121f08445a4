package io.tripeel.rules;

import io.tripeel.feed.Feed;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One version of a job's rules.
 *
 * @param others the rules of a scope that has none of its own
 */
public record Rules(ScopeRules others, Map<String, ScopeRules> scopes, List<Mute> mutes)
    implements Serializable {

  public ScopeRules of(String scope) {
    return scopes.getOrDefault(scope, others);
  }

  /** The scopes that are not in the job's zone, with their own. */
  public Map<String, ZoneId> zones() {
    Map<String, ZoneId> zones = new HashMap<>();
    scopes.forEach((scope, own) -> zones.put(scope, own.zone()));
    zones.values().removeIf(zone -> zone.normalized().equals(others.zone().normalized()));
    return zones;
  }

  /** By how many milliseconds a scope's clocks are ahead of those of the westernmost zone. */
  public long aheadOfOthers(String scope, Instant time) {
    ToIntFunction<ScopeRules> offset =
        its -> its.zone().getRules().getOffset(time).getTotalSeconds();
    int west =
        scopes.values().stream().mapToInt(offset).reduce(offset.applyAsInt(others), Math::min);
    return 1000L * (offset.applyAsInt(of(scope)) - west);
  }

  /** The reason of the first mute that covers the alert, or null. */
  public @Nullable String whyMuted(Alert alert, Feed feed) {
    ZoneId zone = of(alert.scope()).zone();
    return mutes.stream()
        .filter(mute -> mute.covers(alert, zone, feed))
        .findFirst()
        .map(Mute::reason)
        .orElse(null);
  }

  /** Such as "2 scopes, 1 mute and 3 holidays". */
  public String describe() {
    long own =
        scopes.values().stream()
            .mapToLong(scope -> scope.holidays().size() - others.holidays().size())
            .sum();
    return "%s, %s and %s"
        .formatted(
            DisplayText.count(scopes.size(), "scope"),
            DisplayText.count(mutes.size(), "mute"),
            DisplayText.count(others.holidays().size() + own, "holiday"));
  }
}
