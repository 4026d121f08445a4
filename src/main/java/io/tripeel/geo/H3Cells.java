package io.tripeel.geo;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.tripeel.graph.BadInputException;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** H3 cells, by their usual hexadecimal ids. An instance is for one thread. */
public final class H3Cells {
  /** Several times the cells of a large city. A cache that reaches it starts again. */
  private static final int CACHED = 100_000;

  private static final String[] NO_CELLS = {};
  private static final Map<String, String[]> RINGS = new ConcurrentHashMap<>();

  private static volatile @Nullable H3Core library;

  private final Long2ObjectOpenHashMap<String> ids = new Long2ObjectOpenHashMap<>();

  /** One way to get at the native library. */
  interface LibraryLoader {
    H3Core load() throws IOException;
  }

  /** Loads the native library on first use, so that other feeds do without it. */
  private static H3Core h3() {
    H3Core loaded = library;
    if (loaded == null) {
      loaded = load(H3Core::newInstance, H3Core::newSystemInstance);
      library = loaded;
    }
    return loaded;
  }

  /** The bundled library, or else one that was built for this system. */
  static H3Core load(LibraryLoader bundled, LibraryLoader system) {
    try {
      return bundled.load();
    } catch (IOException | UnsatisfiedLinkError bundledFailure) {
      try {
        return system.load();
      } catch (IOException | UnsatisfiedLinkError systemFailure) {
        throw new BadInputException(
            "coordinates become H3 cells through a native library, which cannot be loaded here ("
                + bundledFailure.getMessage()
                + "). It needs glibc, which Alpine Linux lacks, and a temporary folder that"
                + " allows programs (-Djava.io.tmpdir). Use such a system, or put your own build"
                + " of libh3-java on -Djava.library.path, or do without cells:"
                + " --precision 3 --radius 150 makes a grid of about their size",
            bundledFailure);
      }
    }
  }

  /** The cell at a position. Repeated cells share one string, whose hash is then known. */
  public String at(double lat, double lon, int resolution) {
    long cell = h3().latLngToCell(lat, lon, resolution);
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
        && h3().isValidCell(id);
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
      ring = h3().gridDisk(id, 1).stream().filter(c -> c.compareTo(id) > 0).toArray(String[]::new);
      RINGS.put(id, ring);
    }
    return ring;
  }

  public static LatLon centre(String cell) {
    LatLng centre = h3().cellToLatLng(cell);
    return new LatLon(centre.lat, centre.lng);
  }

  public static NodeInfo describe(String cell) {
    List<LatLon> ring = new ArrayList<>();
    for (LatLng corner : h3().cellToBoundary(cell)) {
      ring.add(new LatLon(corner.lat, corner.lng));
    }
    ring.add(ring.get(0));
    return new NodeInfo(null, centre(cell), Antimeridian.split(ring));
  }
}
