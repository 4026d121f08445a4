package io.tripeel.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class ZonesTest {
  private static Zones zones(Map<String, String> shapes) throws ParseException {
    Map<String, Zones.Zone> zones = new HashMap<>();
    for (Map.Entry<String, String> shape : shapes.entrySet()) {
      zones.put(
          shape.getKey(),
          new Zones.Zone(NodeInfo.NONE, List.of(), new WKTReader().read(shape.getValue())));
    }
    return new Zones(zones);
  }

  @Test
  void aPositionIsNamedAfterTheSmallestAreaAroundItOrElseOneNearby() throws ParseException {
    Zones zones =
        zones(
            Map.of(
                "City", "POLYGON((0 0, 3 0, 3 3, 0 3, 0 0), (2 2, 2.5 2, 2.5 2.5, 2 2.5, 2 2))",
                "Park", "POLYGON((1 1, 1.1 1, 1.1 1.1, 1 1.1, 1 1))"));

    assertThat(zones.nameAt(new LatLon(0.5, 0.5))).isEqualTo("City");
    assertThat(zones.nameAt(new LatLon(1.05, 1.05))).isEqualTo("Park");
    assertThat(zones.nameAt(new LatLon(1, 3.008))).isEqualTo("near City");
    assertThat(zones.nameAt(new LatLon(1, 3.01))).isNull();
    assertThat(zones.nameAt(new LatLon(2.25, 2.25))).isNull();
  }

  @Test
  void theNearestPointIsMeasuredInMetresAndAcrossTheAntimeridian() throws ParseException {
    Zones zones =
        zones(
            Map.of(
                "East", "POINT(10.006 60)",
                "North", "POINT(10 60.004)",
                "Date line", "POINT(179.999 -16)"));

    assertThat(zones.nameAt(new LatLon(60, 10))).isEqualTo("near East");
    assertThat(zones.nameAt(new LatLon(-16, -179.999))).isEqualTo("near Date line");
  }
}
