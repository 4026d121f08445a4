package io.tripeel.feed.reader;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.TripEnd;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stations that an archive or a folder lists in a table of their own. Trips that name a station
 * and give no position for it take its position and name from here.
 */
final class StationTable {
  private record ListedStation(String name, String lat, String lon) {}

  /** By each of a station's ids, and by its name. */
  private final Map<String, ListedStation> stations = new HashMap<>();

  private final FeedOptions options;
  private @Nullable Path unsearched;

  /**
   * Starts without stations.
   *
   * @param input where a table may lie; null for a pipe, whose table must come before its trips
   */
  StationTable(@Nullable Path input, FeedOptions options) {
    this.unsearched =
        input != null && (Files.isRegularFile(input) || Files.isDirectory(input)) ? input : null;
    this.options = options;
  }

  /** Takes in a file's stations, or returns false if it is no table of stations. */
  boolean add(InputFile file) throws IOException {
    PointTable table = PointTable.of(file, options);
    if (table == null) {
      return false;
    }
    List<Integer> names = table.nameColumns();
    int lat = table.latColumn();
    int lon = table.lonColumn();
    // Where one station's id is another's code, the column further left wins.
    for (int column : Stream.concat(table.idColumns().stream(), names.stream()).toList()) {
      for (List<String> row : table.rows()) {
        stations.putIfAbsent(
            key(row.get(column)),
            new ListedStation(
                names.isEmpty() ? "" : row.get(names.get(0)), row.get(lat), row.get(lon)));
      }
    }
    return true;
  }

  private static String key(String station) {
    return NodeIds.name(NodeIds.whole(station));
  }

  /** Gives a trip's stations their positions and names, where it has none of its own. */
  void join(RoleValues trip) {
    join(trip, TripEnd.START);
    join(trip, TripEnd.FINISH);
  }

  private void join(RoleValues trip, TripEnd end) {
    if (trip.has(end.lat())
        || trip.has(end.point())
        || trip.either(end.station(), end.name()).isEmpty()) {
      return;
    }
    search();
    ListedStation station = stations.get(key(trip.either(end.station(), end.name())));
    if (station != null) {
      trip.set(end.lat(), station.lat()).set(end.lon(), station.lon());
      trip.setIfAny(end.name(), trip.get(end.name()).isEmpty() ? station.name() : "");
    }
  }

  /** The table may come after the trips, so the input is walked once more when one is needed. */
  private void search() {
    if (unsearched == null) {
      return;
    }
    try (InputFiles files = InputFiles.of(unsearched, note -> {})) {
      unsearched = null;
      for (InputFile file = files.next(); file != null; file = files.next()) {
        add(file);
      }
    } catch (IOException unreadable) {
      // The main walk comes to the same file, and refuses it under its own name.
      unsearched = null;
    }
  }
}
