package io.tripeel.io.table;

import io.tripeel.io.Numbers;
import io.tripeel.io.PointCell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say by their values where a trip starts and ends.
 *
 * @param columns the start's latitude and longitude and then the end's, or two columns of points
 * @param sure whether the names, too, say which end and which axis each is
 */
public record Positions(List<TableColumn> columns, boolean sure) {
  /** Degrees are written to a hundred metres or finer, unlike prices and distances. */
  private static final Pattern FINE = Pattern.compile("-?\\d{1,3}[.,]\\d{3,}");

  /** Bikes that report their own position stand this close to their station. */
  private static final double STATION_DEGREES = 0.002;

  /** The same coordinate of the two ends. */
  private record SameAxis(TableColumn from, TableColumn to) {
    static SameAxis of(TableColumn first, TableColumn second) {
      return Ends.direction(second, first) > 0
          ? new SameAxis(second, first)
          : new SameAxis(first, second);
    }

    double gap() {
      return Math.abs(from.median() - to.median());
    }

    boolean isDirected() {
      return Ends.direction(from, to) > 0;
    }

    /** By its name, or else by how many people live at such a latitude. */
    int likelyLatitude() {
      double degrees = from.median();
      if (Math.abs(degrees) > 90 || Hint.LONGITUDE.in(from)) {
        return 0;
      }
      return Hint.LATITUDE.in(from) ? 4 : !PointCell.isSettled(degrees) ? 1 : degrees > 35 ? 3 : 2;
    }
  }

  /** Four coordinates, two points or a line; or null. */
  public static @Nullable Positions find(List<TableColumn> free) {
    List<TableColumn> degrees = free.stream().filter(Positions::holdsDegrees).limit(20).toList();
    List<SameAxis> axes = new ArrayList<>();
    for (int second = 1; second < degrees.size(); second++) {
      for (TableColumn first : degrees.subList(0, second)) {
        axes.add(SameAxis.of(first, degrees.get(second)));
      }
    }
    axes.sort(
        Comparator.comparing((SameAxis axis) -> !axis.isDirected())
            .thenComparingDouble(SameAxis::gap));
    for (SameAxis other : axes) {
      SameAxis one = axes.get(0);
      boolean apart =
          2 * Math.max(one.gap(), other.gap()) < Math.abs(one.from.median() - other.from.median());
      if (Set.copyOf(List.of(one.from, one.to, other.from, other.to)).size() == 4
          && (apart || other.isDirected())) {
        return one.from.index() < other.from.index()
            ? of(one, other, degrees)
            : of(other, one, degrees);
      }
    }
    List<TableColumn> points =
        free.stream().filter(column -> column.is(TableColumn.Type.POINT)).toList();
    List<TableColumn> lines =
        free.stream().filter(column -> column.is(TableColumn.Type.LINE)).toList();
    if (points.size() > 1) {
      SameAxis ends = SameAxis.of(points.get(0), points.get(1));
      return new Positions(List.of(ends.from, ends.to), points.size() == 2 && ends.isDirected());
    }
    return lines.isEmpty()
        ? null
        : new Positions(List.of(lines.get(0), lines.get(0)), lines.size() == 1);
  }

  private static Positions of(SameAxis first, SameAxis second, List<TableColumn> degrees) {
    SameAxis lat = second.likelyLatitude() > first.likelyLatitude() ? second : first;
    SameAxis lon = lat.equals(first) ? second : first;
    return new Positions(
        List.of(lat.from, lon.from, lat.to, lon.to),
        degrees.size() == 4
            && lat.isDirected()
            && lon.isDirected()
            && Hint.LATITUDE.in(lat.from)
            && Hint.LONGITUDE.in(lon.from));
  }

  /**
   * Numbers with the name of a coordinate count even if they are projected, so that this is said.
   */
  private static boolean holdsDegrees(TableColumn column) {
    return column.isNumeric()
        && (Hint.any(column, Hint.LATITUDE, Hint.LONGITUDE)
            || (Math.abs(column.median()) <= 180 && column.share(FINE.asMatchPredicate()) > 0.5));
  }

  /** Whether two columns name the stations at these positions: each id keeps to one spot. */
  public boolean areAt(Ends pair) {
    BiPredicate<String, String> near =
        (one, other) ->
            one.equals(other)
                || Math.abs(Numbers.small(one) - Numbers.small(other)) < STATION_DEGREES;
    return pair.from().distinct() > 1
        && pair.from().determines(columns.get(0), near)
        && pair.to().determines(columns.get(columns.size() / 2), near)
        && pair.from().overlap(pair.to()) > 0;
  }
}
