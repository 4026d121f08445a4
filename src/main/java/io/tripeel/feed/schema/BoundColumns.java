package io.tripeel.feed.schema;

import io.tripeel.feed.Feed.Fit;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.table.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The roles that have found a column by {@code --column} or by a known name. */
public final class BoundColumns {
  /** Several columns are joined into one value. */
  final Map<Role, List<Integer>> positions = new EnumMap<>(Role.class);

  private final List<String> names;
  private final List<String> keys;
  private final FeedOptions options;

  /**
   * Binds {@code --column} first, then the known names.
   *
   * @param wholeHeader false if a record may lack a column that other records have
   * @throws MalformedRecordException if {@code --column} names a column that a whole header lacks
   */
  public BoundColumns(List<String> names, FeedOptions options, boolean wholeHeader) {
    this.names = List.copyOf(names);
    this.options = options;
    keys = names.stream().map(ColumnNames::key).toList();
    List<String> free = new ArrayList<>(keys);
    options
        .columns()
        .forEach(
            (role, wanted) -> {
              List<Integer> parts = find(wanted, names);
              parts.stream().filter(part -> role != Role.ID).forEach(part -> free.set(part, ""));
              if (!parts.isEmpty()) {
                positions.put(role, parts);
              } else if (wholeHeader && options.names(role)) {
                throw new MalformedRecordException(
                    RejectReason.UNKNOWN_LAYOUT,
                    role.flag() + "=" + wanted + " is not among " + Table.list(names));
              }
            });
    for (Role role : Role.values()) {
      bindIfOpen(role, ColumnNames.find(role, free));
    }
    // Some names count only where others are missing, or where a flag calls for them.
    if (!has(Role.USER) && isOpen(Role.USER_ID) && isOpen(Role.TO)) {
      bindIfOpen(Role.USER, ColumnNames.findSender(Role.USER, free));
      bindIfOpen(Role.USER_ID, ColumnNames.findSender(Role.USER_ID, free));
    }
    if (options.weight() == Weighting.VALUE) {
      bindIfOpen(Role.WEIGHT, ColumnNames.findAmount(free));
    }
    // The zone beside a time in UTC says where the event was, and not how to read the time.
    if (key(Role.TIME).contains("utc") && !options.names(Role.TIME_ZONE)) {
      drop(Role.TIME_ZONE);
    }
    if (has(Role.TIME) && parts(Role.TIME).size() > 1) {
      drop(Role.DATE);
    }
  }

  /**
   * The columns that a value of {@code --column} stands for: a name, a number, or several with +.
   */
  public static List<Integer> find(String wanted, List<String> names) {
    int column = FeedOptions.columnNumber(wanted) - 1;
    column = column >= 0 ? column : names.indexOf(wanted);
    if (column < 0 && wanted.indexOf('+') > 0) {
      List<List<Integer>> parts =
          Stream.of(wanted.split("\\+", -1)).map(part -> find(part.strip(), names)).toList();
      if (parts.stream().noneMatch(List::isEmpty)) {
        return parts.stream().flatMap(List::stream).toList();
      }
    }
    String key = ColumnNames.key(wanted);
    if (column < 0 && !key.isEmpty() && !wanted.equals(FeedOptions.NO_COLUMN)) {
      column = names.stream().map(ColumnNames::key).toList().indexOf(key);
    }
    return column >= 0 && column < names.size() ? List.of(column) : List.of();
  }

  private BoundColumns(BoundColumns other) {
    names = other.names;
    keys = other.keys;
    options = other.options;
    positions.putAll(other.positions);
  }

  BoundColumns copy() {
    return new BoundColumns(this);
  }

  private boolean isOpen(Role role) {
    return !has(role) && !options.columns().containsKey(role);
  }

  private void bindIfOpen(Role role, int column) {
    if (column >= 0 && isOpen(role)) {
      positions.put(role, List.of(column));
    }
  }

  /** The feed that fits best, or null. Edges that state their kind may come among those of any. */
  public @Nullable FeedKind feed() {
    FeedKind asked = options.feed();
    if (asked != null && asked.feed().fit(this) != Fit.NONE) {
      return asked;
    }
    FeedKind best = null;
    Fit bestFit = Fit.ON_REQUEST;
    for (FeedKind kind : FeedKind.values()) {
      boolean eligible = asked == null || (kind.feed().statesEdges() && has(Role.KIND));
      Fit fit = eligible ? kind.feed().fit(this) : Fit.NONE;
      if (fit.compareTo(bestFit) > 0) {
        best = kind;
        bestFit = fit;
      }
    }
    return best;
  }

  public FeedOptions options() {
    return options;
  }

  List<String> names() {
    return names;
  }

  /** A role's columns, or none. */
  List<Integer> parts(Role role) {
    return positions.getOrDefault(role, List.of());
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
    return has(role) ? keys.get(parts(role).get(0)) : "";
  }

  public void drop(Role... roles) {
    positions.keySet().removeAll(Set.of(roles));
  }
}
