package io.tripeel.cli.option;

import io.tripeel.cli.path.Reads;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.ScopeZones;
import io.tripeel.feed.SideB;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.edgelist.EdgeList;
import io.tripeel.feed.edgelist.EdgeListOptions;
import io.tripeel.feed.edgelist.NetworkPart;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.feed.reader.ItemNames;
import io.tripeel.feed.reader.ZoneFile;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.FlagTimes;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how records are read and what network a window becomes. */
public final class FeedFlags {
  @Option(
      names = "--feed",
      paramLabel = "KIND",
      description = "trips, posts, ratings or edges (default: told from the records).")
  public @Nullable String feed;

  @Option(
      names = "--column",
      paramLabel = "ROLE=COLUMN",
      description =
          "Gives a role's column by name, by number from 1, or as none. Roles: time, from-lat,"
              + " from-lon, to-lat, to-lon, from, to, user, item, rating, text, scope, and others"
              + " in docs/input.md. a.from=2 is for the file of --a. Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--dedupe",
      paramLabel = "COLUMN",
      description =
          "Counts records of one window and scope that have the same value in this column once, as when a producer delivers twice.")
  private @Nullable String dedupe;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text without a byte-order mark (default: UTF-8, then Windows-1252).")
  private @Nullable String encoding;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "Of times without an offset, such as America/New_York (default: UTC).")
  public String timeZone = "UTC";

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description =
          "month-first, day-first, year-first, epoch-seconds, epoch-millis, excel, or a pattern"
              + " such as 'M/d/yy H:mm' (default: told from the values).")
  private @Nullable String dateFormat;

  @Option(
      names = "--resolution",
      paramLabel = "R",
      description = "Trips go between H3 cells of this size, 0 to 15 (default: 10, or stations).")
  public @Nullable Integer resolution;

  @Option(
      names = "--precision",
      paramLabel = "D",
      description = "Trips go between points rounded to D decimals, as in the thesis.")
  private @Nullable Integer precision;

  @Option(
      names = "--radius",
      paramLabel = "METRES",
      description = "Points (default: 50), stations or cells this close are neighbours.")
  private @Nullable Double radius;

  @Reads
  @Option(
      names = "--zones",
      paramLabel = "FILE",
      description =
          "GeoJSON shapes or points, or a table of name, lat and lon. It places trips' zone or station ids, and names the cells of trips with coordinates.")
  private @Nullable Path zones;

  @Option(
      names = "--zone-id",
      paramLabel = "PROPERTY",
      description = "Where --zones has each zone's id (default: told from the files).")
  private @Nullable String zoneId;

  @Option(
      names = "--side-b",
      paramLabel = "WHAT",
      split = ",",
      description =
          "What in a post is a node of side B: any of hashtags, links and reposts (default: hashtags).")
  private List<String> sideBKinds = new ArrayList<>();

  @Option(names = "--keep-loops", description = "Use trips that start and end at one node.")
  private boolean keepLoops;

  @Option(names = "--min-rating", paramLabel = "X", description = "Skip ratings below X.")
  private @Nullable Double minRating;

  @Reads
  @Option(
      names = "--names",
      paramLabel = "FILE",
      description = "A table of item ids and their names, for the results.")
  private @Nullable Path names;

  @Reads
  @Option(
      names = "--a",
      paramLabel = "FILE",
      description = "Standing edges of side A, such as friendships or follows.")
  private @Nullable Path sideA;

  @Reads
  @Option(
      names = "--b",
      paramLabel = "FILE",
      description = "Standing edges of side B, such as related items.")
  private @Nullable Path sideB;

  @Option(
      names = "--exclude",
      paramLabel = "ID",
      description = "Leave this node out of both sides. Repeatable.")
  private List<String> excluded = new ArrayList<>();

  @Option(names = "--exclude-a", paramLabel = "ID", description = "Leave it out of side A only.")
  private List<String> excludedA = new ArrayList<>();

  @Option(names = "--exclude-b", paramLabel = "ID", description = "Leave it out of side B only.")
  private List<String> excludedB = new ArrayList<>();

  @Option(
      names = "--weight",
      paramLabel = "HOW",
      description =
          "A pair weighs 1 (distinct), its events (count) or their ratings or weights (value). Default: count for trips, value for edges that state weights, else distinct.")
  private @Nullable String weight;

  @Option(
      names = "--plain",
      description = "The thesis's objective, without the feed's size limits and hub discount.")
  private boolean plain;

  @Mixin private LinkFlags links = new LinkFlags();

  /**
   * Checks the flags and loads the files that they name.
   *
   * @param timesNeeded false if records without a time are of use, as with {@code --window all}
   */
  public FeedOptions options(boolean timesNeeded) {
    return options(timesNeeded, List.of());
  }

  /** The same for a command that reads these files, whose first trips show the zones' ids. */
  public FeedOptions options(boolean timesNeeded, List<String> files) {
    return options(timesNeeded, files, null);
  }

  FeedOptions options(boolean timesNeeded, List<String> files, @Nullable ScopeZones scopeZones) {
    FeedOptions.Builder options =
        FeedOptions.builder()
            .feed(choice("--feed", feed, FeedKind.values()))
            .weight(choice("--weight", weight, Weighting.values()))
            .encoding(encoding)
            .timeZone(FlagTimes.zone(timeZone))
            .scopeZones(scopeZones)
            .dateFormat(dateFormat)
            .timesNeeded(timesNeeded)
            .resolution(resolution)
            .precision(precision)
            .radius(radius)
            .keepLoops(keepLoops)
            .minRating(minRating)
            .excludedA(Stream.concat(excluded.stream(), excludedA.stream()).toList())
            .excludedB(Stream.concat(excluded.stream(), excludedB.stream()).toList())
            .links(links.rule())
            .plain(plain);
    for (String column : columns) {
      if (EdgeListOptions.isFor(NetworkPart.A, column)
          || EdgeListOptions.isFor(NetworkPart.B, column)) {
        continue;
      }
      String[] parts = column.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException(
            "--column " + column + " must be ROLE=NAME_OR_NUMBER, such as time=3");
      }
      options.column(Role.of(parts[0].strip()), parts[1].strip());
    }
    if (dedupe != null) {
      options.column(Role.ID, dedupe.strip());
    }
    if (zones != null) {
      ZoneFile shapes = ZoneFile.open(zones);
      String property =
          zoneId != null || files.isEmpty()
              ? zoneId
              : shapes.idProperty(EventFileReader.firstPlaces(files.get(0), options.build()));
      options.zones(shapes.zones(property)).zoneId(property);
    } else if (zoneId != null) {
      throw new BadInputException("--zone-id needs --zones");
    }
    if (!sideBKinds.isEmpty()) {
      Set<SideB> kinds = EnumSet.noneOf(SideB.class);
      sideBKinds.forEach(
          kind ->
              kinds.add(Objects.requireNonNull(choice("--side-b", kind.strip(), SideB.values()))));
      options.sideB(kinds);
    }
    if (names != null) {
      options.itemNames(ItemNames.read(names));
    }
    Charset charset = options.build().charset();
    readEdges("--a", sideA, NetworkPart.A, charset, options::standingA);
    readEdges("--b", sideB, NetworkPart.B, charset, options::standingB);
    return options.build();
  }

  private void readEdges(
      String flag,
      @Nullable Path file,
      NetworkPart part,
      @Nullable Charset charset,
      BiConsumer<String, String> edges) {
    List<String> own =
        columns.stream().filter(column -> EdgeListOptions.isFor(part, column)).toList();
    if (file == null) {
      if (!own.isEmpty()) {
        throw new BadInputException("--column " + own.get(0) + " needs " + flag);
      }
      return;
    }
    EdgeList.EdgeListSummary read =
        EdgeList.forEach(
            file,
            EdgeListOptions.of(part, own, charset, false),
            (from, to, unused) -> edges.accept(from, to));
    if (read.edges() == 0) {
      throw new BadInputException(flag + " " + file + " holds no edges");
    }
    Terminal.say(file + ": " + read.description());
  }

  private static <T> @Nullable T choice(String flag, @Nullable String value, T[] choices) {
    if (value == null) {
      return null;
    }
    for (T choice : choices) {
      if (String.valueOf(choice).equalsIgnoreCase(value)) {
        return choice;
      }
    }
    throw new BadInputException(
        "unknown " + flag + " '" + value + "'; choose from " + Arrays.toString(choices));
  }
}
