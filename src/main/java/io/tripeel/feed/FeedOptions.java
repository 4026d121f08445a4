package io.tripeel.feed;

import io.tripeel.feed.schema.Role;
import io.tripeel.geo.Zones;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.time.DateFormat;
import io.tripeel.io.time.Times;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How records are read and windows are built. It holds the content of every file that it was given,
 * so it can be sent to workers. Each setting is the flag of the same name; null means unset.
 *
 * @param scopeZones the zones that {@code --rules} gives
 * @param timesNeeded false if a record without a readable time is still of use
 * @param standingA the ends of side A's standing edges, two entries an edge
 * @param plain whether to leave out the feed's size limits and hub discount
 */
public record FeedOptions(
    @Nullable FeedKind feed,
    Map<Role, String> columns,
    @Nullable String encoding,
    ZoneId timeZone,
    @Nullable ScopeZones scopeZones,
    @Nullable String dateFormat,
    boolean timesNeeded,
    @Nullable Integer resolution,
    @Nullable Integer precision,
    @Nullable Double radius,
    @Nullable Zones zones,
    @Nullable String zoneId,
    boolean keepLoops,
    @Nullable Double minRating,
    Set<SideB> sideB,
    Map<String, String> itemNames,
    List<String> standingA,
    List<String> standingB,
    List<String> excludedA,
    List<String> excludedB,
    @Nullable LinkRule links,
    @Nullable Weighting weight,
    boolean plain)
    implements Serializable {
  /** As a column, says that a role has none. */
  public static final String NO_COLUMN = "none";

  static final Set<SideB> DEFAULT_SIDE_B = Set.of(SideB.HASHTAGS);
  private static final int DEFAULT_RESOLUTION = 10;

  public FeedOptions {
    require(resolution == null || precision == null, "give --resolution or --precision, not both");
    require(
        resolution == null || (resolution >= 0 && resolution <= 15),
        "--resolution must be from 0 to 15, not " + resolution);
    require(
        precision == null || (precision >= 0 && precision <= 7),
        "--precision must be from 0 to 7 decimals, not " + precision);
    require(
        radius == null || (radius >= 0 && radius <= 1e6),
        "--radius must be from 0 to 1000000 metres, not " + radius);
    requireRead(feed, "--zones", zones);
    requireRead(feed, "--resolution", resolution);
    requireRead(feed, "--precision", precision);
    requireRead(feed, "--radius", radius);
    requireRead(feed, "--min-rating", minRating);
    requireRead(feed, "--side-b", sideB.equals(DEFAULT_SIDE_B) ? null : sideB);
    require(minRating == null || Double.isFinite(minRating), "--min-rating must be a number");
    columns.forEach(
        (role, column) ->
            require(
                !column.isBlank() && !column.matches("-\\d+|0+"),
                role.flag() + " needs a name, or a number from 1"));
    if (dateFormat != null) {
      DateFormat.compile(dateFormat);
    }
    Charset charset = TextDecoder.charset(encoding);
    encoding = charset == null ? null : charset.name();
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }

  private static void requireRead(@Nullable FeedKind kind, String flag, @Nullable Object value) {
    require(
        kind == null || value == null || kind.feed().flags().contains(flag),
        flag + " is for " + readersOf(flag) + ", not for " + kind);
  }

  /** The feeds that read a flag, in words. */
  private static String readersOf(String flag) {
    return Arrays.stream(FeedKind.values())
        .filter(kind -> kind.feed().flags().contains(flag))
        .map(FeedKind::toString)
        .collect(Collectors.joining(" and "));
  }

  public static FeedOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The settings that give stored events their meaning, as {@code key=value} lines. */
  public String stateFingerprint() {
    return (precision == null ? "resolution=" + cellResolution() : "precision=" + precision)
        + "\ntime-zone="
        + timeZone.normalized().getId().replaceFirst("^Z$", "UTC");
  }

  /** The further settings that decide which nodes and edges a record gives, in the same form. */
  public String meaning() {
    return OptionFingerprint.of(this);
  }

  /** Whether {@code --column} gives this role a column. */
  public boolean names(Role role) {
    return !columns.getOrDefault(role, NO_COLUMN).equals(NO_COLUMN);
  }

  /** Whether {@code --column} was given at all. */
  public boolean setsColumns() {
    return columns.size() > (columns.containsKey(Role.ID) ? 1 : 0);
  }

  public int cellResolution() {
    return resolution == null ? DEFAULT_RESOLUTION : resolution;
  }

  public Weighting weighting(FeedKind kind) {
    return weight != null ? weight : kind.feed().weighting();
  }

  /**
   * What a pair weighs in a window.
   *
   * @param weightsStated whether the window has a {@link EdgeKind#STATED_WEIGHT}, or a cross or
   *     conceptual edge whose weight is not 1
   */
  public Weighting weighting(FeedKind kind, boolean weightsStated) {
    return weight == null && weightsStated && kind.feed().statesEdges()
        ? Weighting.VALUE
        : weighting(kind);
  }

  /** How to give records the times that they lack. */
  public String timeFlags() {
    return "name its column with --column time=NAME_OR_NUMBER"
        + (links == null ? ", or use --window all" : "");
  }

  public @Nullable Charset charset() {
    return TextDecoder.charset(encoding);
  }

  /** A scope's zone, in which its times without an offset are read. */
  public ZoneId zoneOf(String scope) {
    return scopeZones == null ? timeZone : scopeZones.of(scope);
  }

  public Times times() {
    return new Times(timeZone, dateFormat);
  }

  /** The position, from 1, that a value of {@code --column} gives; 0 if it is a name. */
  public static int columnNumber(String column) {
    return column.matches("\\d{1,6}") ? Integer.parseInt(column) : 0;
  }

  /** The options that bear on columns, with more of those, and with a feed unless it is null. */
  public FeedOptions with(@Nullable FeedKind kind, Map<Role, String> more) {
    Map<Role, String> all = new EnumMap<>(Role.class);
    all.putAll(more);
    all.putAll(columns);

    Builder builder =
        builder()
            .feed(kind == null ? feed : kind)
            .weight(weight)
            .encoding(encoding)
            .timeZone(timeZone)
            .scopeZones(scopeZones)
            .dateFormat(dateFormat)
            .timesNeeded(timesNeeded);
    all.forEach(builder::column);
    return kind == null
        ? builder.zones(zones).sideB(sideB).build()
        : builder.zones(kind.feed().hasPlaces() ? zones : null).build();
  }

  /** Collects settings. {@link #build} throws {@link BadInputException} if they do not fit. */
  public static final class Builder {
    private final Map<Role, String> columns = new EnumMap<>(Role.class);
    private final List<String> standingA = new ArrayList<>();
    private final List<String> standingB = new ArrayList<>();
    private @Nullable FeedKind feed;
    private @Nullable String encoding;
    private ZoneId timeZone = ZoneOffset.UTC;
    private @Nullable ScopeZones scopeZones;
    private @Nullable String dateFormat;
    private boolean timesNeeded = true;
    private @Nullable Integer resolution;
    private @Nullable Integer precision;
    private @Nullable Double radius;
    private @Nullable Zones zones;
    private @Nullable String zoneId;
    private Set<SideB> sideB = DEFAULT_SIDE_B;
    private boolean keepLoops;
    private @Nullable Double minRating;
    private Map<String, String> itemNames = Map.of();
    private List<String> excludedA = List.of();
    private List<String> excludedB = List.of();
    private @Nullable LinkRule links;
    private @Nullable Weighting weight;
    private boolean plain;

    private Builder() {}

    public Builder column(Role role, String nameOrNumber) {
      require(columns.put(role, nameOrNumber) == null, "--column " + role + " is given twice");
      return this;
    }

    public Builder standingA(String from, String to) {
      Collections.addAll(standingA, from, to);
      return this;
    }

    public Builder standingB(String from, String to) {
      Collections.addAll(standingB, from, to);
      return this;
    }

    public Builder feed(@Nullable FeedKind value) {
      feed = value;
      return this;
    }

    public Builder encoding(@Nullable String value) {
      encoding = value;
      return this;
    }

    public Builder timeZone(ZoneId value) {
      timeZone = value;
      return this;
    }

    public Builder scopeZones(@Nullable ScopeZones value) {
      scopeZones = value;
      return this;
    }

    public Builder dateFormat(@Nullable String value) {
      dateFormat = value;
      return this;
    }

    public Builder timesNeeded(boolean value) {
      timesNeeded = value;
      return this;
    }

    public Builder resolution(@Nullable Integer value) {
      resolution = value;
      return this;
    }

    public Builder precision(@Nullable Integer value) {
      precision = value;
      return this;
    }

    public Builder radius(@Nullable Double value) {
      radius = value;
      return this;
    }

    public Builder zones(@Nullable Zones value) {
      zones = value;
      return this;
    }

    public Builder zoneId(@Nullable String value) {
      zoneId = value;
      return this;
    }

    public Builder sideB(Set<SideB> value) {
      sideB = Set.copyOf(value);
      return this;
    }

    public Builder keepLoops(boolean value) {
      keepLoops = value;
      return this;
    }

    public Builder minRating(@Nullable Double value) {
      minRating = value;
      return this;
    }

    public Builder itemNames(Map<String, String> value) {
      itemNames = value;
      return this;
    }

    public Builder excludedA(List<String> value) {
      excludedA = value;
      return this;
    }

    public Builder excludedB(List<String> value) {
      excludedB = value;
      return this;
    }

    public Builder links(@Nullable LinkRule value) {
      links = value;
      return this;
    }

    public Builder weight(@Nullable Weighting value) {
      weight = value;
      return this;
    }

    public Builder plain(boolean value) {
      plain = value;
      return this;
    }

    public FeedOptions build() {
      return new FeedOptions(
          feed,
          Collections.unmodifiableMap(new EnumMap<>(columns)),
          encoding,
          timeZone,
          scopeZones,
          dateFormat,
          timesNeeded || links != null,
          resolution,
          precision,
          radius,
          zones,
          zoneId,
          keepLoops,
          minRating,
          sideB,
          Map.copyOf(itemNames),
          List.copyOf(standingA),
          List.copyOf(standingB),
          List.copyOf(excludedA),
          List.copyOf(excludedB),
          links,
          weight,
          plain);
    }
  }
}
