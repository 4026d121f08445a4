package io.tripeel.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class H3CellsTest {
  private static final H3Cells.LibraryLoader MISSING =
      () -> {
        throw new UnsatisfiedLinkError("symbol not found");
      };

  private static List<List<LatLon>> outlineAt(double lat, double lon) {
    return H3Cells.describe(new H3Cells().at(lat, lon, 7)).outline();
  }

  @Test
  void aCellOnTheAntimeridianIsCutIntoAPartOnEitherSide() {
    assertThat(outlineAt(-16.8, 170)).singleElement().matches(ring -> ring.size() == 7);
    for (double lat = -70; lat <= 70; lat += 3.5) {
      assertThat(outlineAt(lat, 180))
          .hasSize(2)
          .allSatisfy(
              ring -> {
                DoubleSummaryStatistics lons =
                    ring.stream().mapToDouble(LatLon::lon).summaryStatistics();
                assertThat(lons.getMax() - lons.getMin()).isBetween(0.0, 0.2);
                assertThat(Math.max(lons.getMax(), -lons.getMin())).isEqualTo(180);
                assertThat(ring).endsWith(ring.get(0));
              });
    }
  }

  @Test
  void busyCellsAreThoseOfTheLibraryRightUpToTheirSides() throws IOException {
    H3Core h3 = H3Core.newInstance();
    H3Cells cells = new H3Cells();
    Random random = new Random(1);
    for (int resolution = 5; resolution <= 15; resolution++) {
      List<LatLng> spots = new ArrayList<>();
      // Cells are most distorted around a pentagon, where the icosahedron's edges meet.
      h3.getPentagons(resolution).forEach(pentagon -> spots.add(h3.cellToLatLng(pentagon)));
      for (double lat : new double[] {-90, -74.9, 0, 40.7, 74.9, 80}) {
        spots.addAll(List.of(new LatLng(lat, 0), new LatLng(lat, -74), new LatLng(lat, 180)));
      }
      for (LatLng spot : spots) {
        for (long cell : h3.gridDisk(h3.latLngToCell(spot.lat, spot.lng, resolution), 1)) {
          for (int i = 0; i < 100; i++) {
            LatLng at = nearASide(h3.cellToLatLng(cell), h3.cellToBoundary(cell), random);
            assertThat(cells.at(at.lat, at.lng, resolution))
                .isEqualTo(h3.latLngToCellAddress(at.lat, at.lng, resolution));
          }
        }
      }
    }
  }

  /** A position on a side, moved towards the centre by a share between 1e-6 and 1. */
  private static LatLng nearASide(LatLng centre, List<LatLng> corners, Random random) {
    int side = random.nextInt(corners.size());
    LatLng onSide =
        between(corners.get(side), corners.get((side + 1) % corners.size()), random.nextDouble());
    return between(onSide, centre, Math.pow(10, -6 * random.nextDouble()));
  }

  private static LatLng between(LatLng from, LatLng to, double share) {
    return new LatLng(
        from.lat + share * (to.lat - from.lat), from.lng + share * (to.lng - from.lng));
  }

  @Test
  void aHoneycombPlacesItsCellsCentresAndNoCorner() throws IOException {
    H3Core h3 = H3Core.newInstance();
    long first = h3.latLngToCell(40.75, -73.99, 10);
    Honeycomb around = new Honeycomb(h3.cellToBoundary(first), 10);
    for (long cell : h3.gridDisk(first, 3)) {
      LatLng centre = h3.cellToLatLng(cell);
      assertThat(around.at(centre.lat, centre.lng)).isNull();
      around.enter(Long.toHexString(cell), h3.cellToBoundary(cell));
      assertThat(around.at(centre.lat, centre.lng)).isEqualTo(Long.toHexString(cell));
      assertThat(h3.cellToBoundary(cell)).allMatch(at -> around.at(at.lat, at.lng) == null);
    }
  }

  @Test
  void aCellOnAPoleIsClosedAlongTheEdgeOfTheMap() {
    assertThat(outlineAt(-90, 0).get(0)).contains(new LatLon(-90, 180), new LatLon(-90, -180));
  }

  @Test
  void aLibraryBuiltForTheSystemStandsInForTheBundledOne() throws IOException {
    H3Core own = H3Core.newInstance();

    assertThat(H3Cells.load(MISSING, () -> own)).isSameAs(own);
  }

  @Test
  void withoutALibraryTheErrorNamesTheCauseAndAWayOut() {
    assertThatThrownBy(() -> H3Cells.load(MISSING, MISSING))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("symbol not found", "Alpine", "--precision");
  }
}
