package io.tripeel.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.uber.h3core.H3Core;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
