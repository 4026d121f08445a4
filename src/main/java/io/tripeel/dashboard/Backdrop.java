package io.tripeel.dashboard;

import io.tripeel.geo.LatLon;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The places in the latest results. Drawn faintly, they let a map do without street tiles. */
final class Backdrop {
  private static final int MOST_POINTS = 40_000;

  /** What a place costs besides its outline, in points. */
  private static final int PLACE_POINTS = 4;

  private final Map<LatLon, Place> places = new LinkedHashMap<>(16, 0.75f, true);
  private int points;

  /** A place as the page draws it; positions are longitude, latitude. */
  record Footprint(@Nullable String name, List<Double> centre, List<List<List<Double>>> outline) {}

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
    List<Footprint> shapes = new ArrayList<>();
    places.forEach(
        (centre, place) ->
            shapes.add(
                new Footprint(
                    place.name(),
                    position(centre),
                    place.outline().stream()
                        .map(ring -> ring.stream().map(Backdrop::position).toList())
                        .toList())));
    return shapes;
  }

  private static int points(Place place) {
    String name = place.name();
    int corners = place.outline().stream().mapToInt(ring -> ring.size() + 1).sum();
    return PLACE_POINTS + corners + (name == null ? 0 : name.length() / 16);
  }

  private static List<Double> position(LatLon point) {
    return List.of(point.lon(), point.lat());
  }
}
