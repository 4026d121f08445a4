package io.tripeel.geo;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.RecentIds;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** H3 cells, by their usual hexadecimal ids. An instance is for one thread. */
public final class H3Cells {
  /** Several times the cells of a large city. A cache that reaches it starts again. */
  private static final int CACHED = 100_000;

  private static final String[] NO_CELLS = {};
  private static final Map<String, String[]> RINGS = new ConcurrentHashMap<>();

  /** Results name a city's busiest cells window after window. So many take about 2 MB. */
  private static final int DESCRIBED = 5_000;

  private static final Map<String, NodeInfo> DESCRIPTIONS = new ConcurrentHashMap<>();

  private static volatile @Nullable H3Core library;

  /** A honeycomb takes about a kilobyte. */
  private static final int HONEYCOMBS = 20_000;

  /** Squares to a degree, by resolution: a square is about six times as wide as a cell's side. */
  private static final double[] GRID =
      IntStream.rangeClosed(0, 15).mapToDouble(r -> Math.pow(7, r / 2.0) / 69).toArray();

  private final Long2ObjectOpenHashMap<KnownCell> cells = new Long2ObjectOpenHashMap<>();

  /** For each square of a grid, the busy cells that positions in it were found in. */
  private final Long2ObjectOpenHashMap<Honeycomb> squares = new Long2ObjectOpenHashMap<>();

  private static final class KnownCell {
    /** An outline costs a few look-ups, so a cell gets one only after so many. */
    static final int OUTLINED_AT = 4;

    final String id;
    int lookUps;
    List<LatLng> corners = List.of();

    KnownCell(long cell) {
      id = Long.toHexString(cell);
    }
  }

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

  /**
   * The cell at a position. One that lies well inside a busy cell is placed without the library, in
   * a small part of the time. Repeated cells share one string, whose hash is then known.
   */
  public String at(double lat, double lon, int resolution) {
    long row = (long) Math.floor(lat * GRID[resolution]);
    long column = (long) Math.floor(lon * GRID[resolution]);
    long square = ((row << 30) + column) * GRID.length + resolution;
    Honeycomb near = squares.get(square);
    String id = near == null ? null : near.at(lat, lon);
    return id != null ? id : learn(lat, lon, resolution, square);
  }

  private String learn(double lat, double lon, int resolution, long square) {
    KnownCell cell = lookUp(lat, lon, resolution);
    // A pentagon has five corners, and a cell on an edge of H3's icosahedron may have more than
    // six.
    if (cell.corners.size() == 6) {
      squares
          .computeIfAbsent(square, key -> new Honeycomb(cell.corners, resolution))
          .enter(cell.id, cell.corners);
    }
    return cell.id;
  }

  private KnownCell lookUp(double lat, double lon, int resolution) {
    if (cells.size() >= CACHED || squares.size() >= HONEYCOMBS) {
      cells.clear();
      squares.clear();
    }
    long index = h3().latLngToCell(lat, lon, resolution);
    KnownCell cell = cells.get(index);
    if (cell == null) {
      cell = new KnownCell(index);
      cells.put(index, cell);
    }
    if (++cell.lookUps == KnownCell.OUTLINED_AT && Honeycomb.suits(lat, resolution)) {
      cell.corners = h3().cellToBoundary(index);
    }
    return cell;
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
      ring =
          h3().gridDisk(id, 1).stream()
              .filter(c -> c.compareTo(id) > 0)
              .map(RecentIds::shared)
              .toArray(String[]::new);
      RINGS.put(id, ring);
    }
    return ring;
  }

  public static LatLon centre(String cell) {
    LatLng centre = h3().cellToLatLng(cell);
    return new LatLon(centre.lat, centre.lng);
  }

  public static NodeInfo describe(String cell) {
    if (DESCRIPTIONS.size() >= DESCRIBED) {
      DESCRIPTIONS.clear();
    }
    return DESCRIPTIONS.computeIfAbsent(cell, H3Cells::outline);
  }

  private static NodeInfo outline(String cell) {
    List<LatLon> ring = new ArrayList<>();
    for (LatLng corner : h3().cellToBoundary(cell)) {
      ring.add(new LatLon(corner.lat, corner.lng));
    }
    ring.add(ring.get(0));
    return new NodeInfo(null, centre(cell), Antimeridian.split(ring));
  }
}
