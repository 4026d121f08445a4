package io.tripeel.result;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.geo.LatLon;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one window of one scope held.
 *
 * @param feed the feed's name, such as {@code trips}; null if set aside
 * @param events the input records that the window used
 * @param defaults the feed's defaults that shaped the answer, in words
 * @param notes why something that was asked for has no result
 * @param setAside present if the window was not mined; its node and edge counts are then 0
 * @param score its strongest surprise, on the scale of an alert's score; null if it was not scored
 * @param timeZone the id of the feed's time zone, for display; {@code UTC} for any of its aliases
 * @param traffic its busiest places, the busiest first; empty if its nodes have no positions
 * @param expected the events that its history predicts; null if it was not scored
 * @param minedEdges present only if the window did not fit the heap and was peeled first: how many
 *     of its cross edges were then mined. Its subgraphs' bounds hold for the whole window.
 * @param linkWithinMillis the job's {@code --link-within}; null without it
 */
public record WindowResult(
    String scope,
    Window window,
    @Nullable String feed,
    long events,
    int nodesA,
    int nodesB,
    long crossEdges,
    List<String> defaults,
    List<String> notes,
    @Nullable SetAside setAside,
    @Nullable Double score,
    String timeZone,
    List<BusyPlace> traffic,
    @Nullable Double expected,
    @Nullable Long minedEdges,
    @Nullable Long linkWithinMillis)
    implements Result {

  /** The time zone of a record that names none. */
  public static final String UTC = "UTC";

  /** A window that was mined whole, with no expectation. */
  public WindowResult(
      String scope,
      Window window,
      @Nullable String feed,
      long events,
      int nodesA,
      int nodesB,
      long crossEdges,
      List<String> defaults,
      List<String> notes,
      @Nullable SetAside setAside,
      @Nullable Double score,
      String timeZone,
      List<BusyPlace> traffic) {
    this(
        scope,
        window,
        feed,
        events,
        nodesA,
        nodesB,
        crossEdges,
        defaults,
        notes,
        setAside,
        score,
        timeZone,
        traffic,
        null,
        null,
        null);
  }

  /** A window in UTC, with neither score nor traffic. */
  public WindowResult(
      String scope,
      Window window,
      @Nullable String feed,
      long events,
      int nodesA,
      int nodesB,
      long crossEdges,
      List<String> defaults,
      List<String> notes,
      @Nullable SetAside setAside) {
    this(
        scope,
        window,
        feed,
        events,
        nodesA,
        nodesB,
        crossEdges,
        defaults,
        notes,
        setAside,
        null,
        UTC,
        List.of());
  }

  /** Why a window was not mined, and where its network was saved. */
  public record SetAside(String reason, String savedTo) {}

  /** A node's centre, and the cross weight that starts or ends there. */
  public record BusyPlace(LatLon centre, double weight) {}

  /** The same window with a score, which must be finite. */
  public WindowResult withScore(double strongest) {
    return withScore(strongest, expected);
  }

  /** The same window with a score and the events that its history predicts, both finite. */
  public WindowResult withScore(double strongest, @Nullable Double predicted) {
    return new WindowResult(
        scope,
        window,
        feed,
        events,
        nodesA,
        nodesB,
        crossEdges,
        defaults,
        notes,
        setAside,
        strongest,
        timeZone,
        traffic,
        predicted,
        minedEdges,
        linkWithinMillis);
  }

  /** The same window, of whose cross edges only {@code mined} were left to mine after peeling. */
  public WindowResult withMinedEdges(long mined) {
    return new WindowResult(
        scope,
        window,
        feed,
        events,
        nodesA,
        nodesB,
        crossEdges,
        defaults,
        notes,
        setAside,
        score,
        timeZone,
        traffic,
        expected,
        mined,
        linkWithinMillis);
  }

  /** The same window, whose accounts were linked by actions this close in time. */
  public WindowResult withLinks(long withinMillis) {
    return new WindowResult(
        scope,
        window,
        feed,
        events,
        nodesA,
        nodesB,
        crossEdges,
        defaults,
        notes,
        setAside,
        score,
        timeZone,
        traffic,
        expected,
        minedEdges,
        withinMillis);
  }

  /** The same window with what helps a reader to place it in time and space. */
  public WindowResult withContext(ZoneId zone, List<BusyPlace> places) {
    return new WindowResult(
        scope,
        window,
        feed,
        events,
        nodesA,
        nodesB,
        crossEdges,
        defaults,
        notes,
        setAside,
        score,
        zone.normalized().equals(ZoneOffset.UTC) ? UTC : zone.getId(),
        places,
        expected,
        minedEdges,
        linkWithinMillis);
  }

  /** Its time zone. UTC stands in for one that this Java does not know yet. */
  public ZoneId zone() {
    try {
      return ZoneId.of(timeZone);
    } catch (DateTimeException unknown) {
      return ZoneOffset.UTC;
    }
  }

  /** What its feed calls events and nodes. Where accounts are linked, a rating may be a repost. */
  public Feed.Nouns nouns() {
    Feed.Nouns own = FeedKind.named(feed).feed().nouns();
    return linkWithinMillis != null && own.event().equals("rating")
        ? new Feed.Nouns("action", "action", "account", "object")
        : own;
  }

  @Override
  public String type() {
    return "window";
  }

  @Override
  public String id() {
    return scope + "/" + window.key();
  }
}
