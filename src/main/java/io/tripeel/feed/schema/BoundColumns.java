package io.tripeel.feed.schema;

import io.tripeel.feed.FeedOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The roles that have found a column, as a feed sees them while it is being chosen. */
public final class BoundColumns {
  private final Map<Role, Integer> positions;
  private final List<String> keys;
  private final FeedOptions options;

  BoundColumns(Map<Role, Integer> positions, List<String> keys, FeedOptions options) {
    this.positions = positions;
    this.keys = keys;
    this.options = options;
  }

  public FeedOptions options() {
    return options;
  }

  /** Whether each of the roles has a column. */
  public boolean has(Role... roles) {
    return positions.keySet().containsAll(Set.of(roles));
  }

  /** Whether {@code --column} chose the role's column. */
  public boolean given(Role role) {
    return has(role) && options.columns().containsKey(role);
  }

  /** The name of the role's column as {@link ColumnNames#key} spells it, or nothing. */
  public String key(Role role) {
    Integer position = positions.get(role);
    return position == null ? "" : keys.get(position);
  }

  public void drop(Role... roles) {
    positions.keySet().removeAll(Set.of(roles));
  }
}
