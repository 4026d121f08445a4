package io.tripeel.geo;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** H3 cells, by their usual hexadecimal ids. An instance is for one thread. */
public final class H3Cells {
  /** Several times the cells of a large city. A cache that reaches it starts again. */
  private static final int CACHED = 100_000;

  private static final String[] NO_CELLS = {};
  private static final Map<String, String[]> RINGS = new ConcurrentHashMap<>();

  private final Long2ObjectOpenHashMap<String> ids = new Long2ObjectOpenHashMap<>();

  /** Loads the native library on first use, so that other feeds do without it. */
  private static final class Native {
    static final H3Core H3 = load();

    private static H3Core load() {
      try {
        return H3Core.newInstance();
      } catch (IOException e) {
        throw new UncheckedIOException("cannot unpack the H3 library to the temporary folder", e);
      }
    }
  }

  /** The cell at a position. Repeated cells share one string, whose hash is then known. */
  public String at(double lat, double lon, int resolution) {
    long cell = Native.H3.latLngToCell(lat, lon, resolution);
    String id = ids.get(cell);
    if (id == null) {
      if (ids.size() == CACHED) {
        ids.clear();
      }
      id = Long.toHexString(cell);
      ids.put(cell, id);
    }
    return id;
  }

  public static boolean isCell(String id) {
    return id.length() == 15
        && id.charAt(0) == '8'
        && id.chars().allMatch(c -> (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f'))
        && Native.H3.isValidCell(id);
  }

  /** The touching cells with a greater id, so that each pair comes up once; none for other ids. */
  public static String[] laterNeighbours(String id) {
    String[] ring = RINGS.get(id);
    if (ring == null) {
      if (!isCell(id)) {
        return NO_CELLS;
      } else if (RINGS.size() >= CACHED) {
        RINGS.clear();
      }
      ring =
          Native.H3.gridDisk(id, 1).stream()
              .filter(c -> c.compareTo(id) > 0)
              .toArray(String[]::new);
      RINGS.put(id, ring);
    }
    return ring;
  }

  public static LatLon centre(String cell) {
    LatLng centre = Native.H3.cellToLatLng(cell);
    return new LatLon(centre.lat, centre.lng);
  }

  public static NodeInfo describe(String cell) {
    List<LatLon> ring = new ArrayList<>();
    for (LatLng corner : Native.H3.cellToBoundary(cell)) {
      ring.add(new LatLon(corner.lat, corner.lng));
    }
    ring.add(ring.get(0));
    return new NodeInfo(null, centre(cell), List.of(ring));
  }
}
