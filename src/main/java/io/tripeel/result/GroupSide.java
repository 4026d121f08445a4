package io.tripeel.result;

import io.tripeel.geo.LatLon;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A group's nodes on one side, those with the most cross weight first.
 *
 * @param size the true number of nodes, which is more than are listed in a truncated record
 * @param edges side edges to draw, not necessarily all
 */
public record GroupSide(
    int size, boolean connected, List<String> nodes, List<Place> places, List<Link> edges) {
  private static final int LONGEST_NAME = 48;

  /** An id that is a hash is known by its first eight digits, as a commit is; dots follow. */
  private static final Pattern HASH = Pattern.compile("[@#]?[0-9a-f]{24,}");

  private static final int SHORT_HASH = 8 + 3;

  /** The mean of the nodes' centres, or null if they have none. */
  public @Nullable LatLon meanCentre() {
    LatLon first = null;
    double east = 0;
    double lat = 0;
    int count = 0;
    for (Place place : places) {
      LatLon centre = place.centre();
      if (centre != null) {
        first = first == null ? centre : first;
        // Measured from the first node, so that an area across the date line stays in one piece.
        east += Math.IEEEremainder(centre.lon() - first.lon(), 360);
        lat += centre.lat();
        count++;
      }
    }
    return first == null
        ? null
        : Places.rounded(
            new LatLon(lat / count, Math.IEEEremainder(first.lon() + east / count, 360)));
  }

  /**
   * The side in a few words: up to {@code most} names, else where it lies, else ids. Places that
   * share a name, as the cells of one zone do, count as one.
   */
  public String describe(int most) {
    LatLon centre = meanCentre();
    List<String> names = labels();
    int count = size;
    if (centre != null) {
      List<String> placeNames = places.stream().map(Place::name).filter(Objects::nonNull).toList();
      if (placeNames.isEmpty()) {
        return String.format(Locale.ROOT, "near %.3f,%.3f", centre.lat(), centre.lon());
      }
      names = placeNames.stream().distinct().toList();
      count -= placeNames.size() - names.size();
    }
    List<String> shown = names.stream().limit(most).map(GroupSide::brief).toList();
    int more = count - shown.size();
    return String.join(", ", shown)
        + (more > 0 ? " and " + DisplayText.number(more) + " more" : "");
  }

  /** The first node in a few words. */
  String heaviest() {
    GroupSide first = first(1, true);
    return new GroupSide(1, true, first.nodes, first.places, List.of()).describe(1);
  }

  static String brief(String name) {
    return DisplayText.shorten(name, HASH.matcher(name).matches() ? SHORT_HASH : LONGEST_NAME);
  }

  /** Each listed node's name, or its id where it has none. */
  public List<String> labels() {
    List<String> labels = new ArrayList<>(nodes);
    for (Place place : places) {
      String name = place.name();
      if (name != null) {
        labels.set(place.node(), name);
      }
    }
    return labels;
  }

  boolean isNamed() {
    return places.stream().anyMatch(place -> place.name() != null);
  }

  /** The first {@code count} nodes, with what is drawn of them only if {@code drawn}. */
  GroupSide first(int count, boolean drawn) {
    return new GroupSide(
        size,
        connected,
        nodes.subList(0, Math.min(count, nodes.size())),
        places.stream()
            .filter(place -> drawn && place.node() < count)
            .map(place -> new Place(place.node(), place.name(), place.centre(), List.of()))
            .toList(),
        drawn ? Group.within(edges, count) : List.of());
  }
}
