package io.tripeel.dashboard;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import io.tripeel.result.Places;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What lets a map do without street tiles: the zones that were given, or else the places in the
 * latest results.
 */
final class Backdrop {
  /** As many as a browser draws without a pause. */
  private static final int MOST_POINTS = 40_000;

  /** What a place costs besides its outline, in points. */
  private static final int PLACE_POINTS = 4;

  private final Map<LatLon, Place> places = new LinkedHashMap<>(16, 0.75f, true);
  private int points;
  private List<Footprint> zones = List.of();

  /** A place as the page draws it; positions are longitude, latitude. */
  record Footprint(
      @Nullable String name, List<Double> centre, List<List<List<Double>>> outline, boolean zone) {}

  synchronized void zones(Collection<NodeInfo> given) {
    zones = new ArrayList<>();
    for (NodeInfo zone : given) {
      LatLon centre = zone.centre();
      if (centre != null) {
        zones.add(footprint(zone.name(), centre, zone.outline(), true));
      }
    }
  }

  synchronized void add(Group group) {
    for (GroupSide side : group.sides()) {
      for (Place place : side.places()) {
        LatLon centre = place.centre();
        if (centre != null && places.get(centre) == null) {
          places.put(centre, place);
          points += points(place);
        }
      }
    }
    for (Iterator<Place> oldest = places.values().iterator(); points > MOST_POINTS; ) {
      points -= points(oldest.next());
      oldest.remove();
    }
  }

  synchronized List<Footprint> shapes() {
    if (!zones.isEmpty()) {
      return zones;
    }
    List<Footprint> shapes = new ArrayList<>();
    places.forEach(
        (centre, place) -> shapes.add(footprint(place.name(), centre, place.outline(), false)));
    return shapes;
  }

  private static Footprint footprint(
      @Nullable String name, LatLon centre, List<List<LatLon>> outline, boolean zone) {
    return new Footprint(
        name,
        position(centre),
        outline.stream().map(ring -> ring.stream().map(Backdrop::position).toList()).toList(),
        zone);
  }

  private static int points(Place place) {
    String name = place.name();
    int corners = place.outline().stream().mapToInt(ring -> ring.size() + 1).sum();
    return PLACE_POINTS + corners + (name == null ? 0 : name.length() / 16);
  }

  private static List<Double> position(LatLon point) {
    LatLon rounded = Places.rounded(point);
    return List.of(rounded.lon(), rounded.lat());
  }
}
