package io.tripeel.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearbyPairsTest {
  @ParameterizedTest
  @CsvSource({"40.7, -74, 150", "-17, 179.997, 150", "89.99, 0, 5", "0, 0, 0"})
  void findsWhatComparingAllPairsFinds(double lat, double lon, double radius) {
    Random random = new Random(1);
    List<LatLon> points = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double east = Math.IEEEremainder(lon + random.nextInt(30) * 2e-4, 360);
      points.add(new LatLon(lat + random.nextInt(30) * 2e-4, east));
    }
    List<List<Integer>> expected = new ArrayList<>();
    for (int j = 0; j < points.size(); j++) {
      for (int i = 0; i < j; i++) {
        if (points.get(i).metresTo(points.get(j)) <= radius) {
          expected.add(List.of(i, j));
        }
      }
    }
    List<List<Integer>> found = new ArrayList<>();

    assertThat(NearbyPairs.within(points, radius, (i, j, metres) -> found.add(List.of(i, j))))
        .isTrue();
    assertThat(found).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    assertThat(NearbyPairs.within(points, radius, (i, j, metres) -> false)).isFalse();
  }

  @Test
  void aDegreeOfAGreatCircleIs111Kilometres() {
    assertThat(new LatLon(0, 179.5).metresTo(new LatLon(0, -179.5)))
        .isCloseTo(111_195, within(1.0));
    assertThat(new LatLon(60, 5).metresTo(new LatLon(61, 5))).isCloseTo(111_195, within(1.0));
  }
}
