package io.tripeel.flink;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Role;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one of a user's events adds to the network: the same as a record of one of Tripeel's feeds.
 * Its time is the timestamp that Flink has for the event. Instances are immutable.
 *
 * <p>No factory checks its values. An event with an empty id or an unusable weight goes to {@link
 * HotSpotStreams#rejected}, so that bad data cannot fail the job.
 */
public final class GraphEvent {
  private final FeedKind feed;
  private final Map<Role, String> values = new EnumMap<>(Role.class);

  private GraphEvent(FeedKind feed) {
    this.feed = feed;
  }

  /** A trip between two positions, in degrees. */
  public static GraphEvent trip(double fromLat, double fromLon, double toLat, double toLon) {
    return new GraphEvent(FeedKind.TRIPS)
        .set(Role.FROM_LAT, fromLat)
        .set(Role.FROM_LON, fromLon)
        .set(Role.TO_LAT, toLat)
        .set(Role.TO_LON, toLon);
  }

  /**
   * A trip between two stations or zones, by their ids. Their positions, and so their neighbours,
   * come from {@code --zones}, or from {@link #fromStation} and {@link #toStation}.
   */
  public static GraphEvent trip(String from, String to) {
    return new GraphEvent(FeedKind.TRIPS).set(Role.FROM, from).set(Role.TO, to);
  }

  /** This trip with the name of the station that it starts at, and its position in degrees. */
  public GraphEvent fromStation(String name, double lat, double lon) {
    return copy().set(Role.FROM_NAME, name).set(Role.FROM_LAT, lat).set(Role.FROM_LON, lon);
  }

  /** The same for the station that it ends at. */
  public GraphEvent toStation(String name, double lat, double lon) {
    return copy().set(Role.TO_NAME, name).set(Role.TO_LAT, lat).set(Role.TO_LON, lon);
  }

  /** A post, whose hashtags and mentions are taken from its text. */
  public static GraphEvent post(String user, String text) {
    return new GraphEvent(FeedKind.POSTS).set(Role.USER, user).set(Role.TEXT, text);
  }

  /** A user's rating or purchase of an item. */
  public static GraphEvent rating(String user, String item) {
    return new GraphEvent(FeedKind.RATINGS).set(Role.USER, user).set(Role.ITEM, item);
  }

  /** A cross edge, from a node of side A to a node of side B. */
  public static GraphEvent edge(String from, String to) {
    return new GraphEvent(FeedKind.EDGES).set(Role.FROM, from).set(Role.TO, to);
  }

  /** A cross edge with a weight, which is 0 or from 1e-30 to 1e35. */
  public static GraphEvent edge(String from, String to, double weight) {
    return edge(from, to).set(Role.WEIGHT, weight);
  }

  /** An edge within side A, such as a friendship, in the windows that hold its time. */
  public static GraphEvent sideA(String from, String to) {
    return edge(from, to).set(Role.KIND, "a");
  }

  /** An edge within side B, in the windows that hold its time. */
  public static GraphEvent sideB(String from, String to) {
    return edge(from, to).set(Role.KIND, "b");
  }

  /** This side edge as a standing one, which holds from its time on. */
  public GraphEvent added() {
    return copy().set(Role.ACTION, "add");
  }

  /** The end of this standing side edge. */
  public GraphEvent removed() {
    return copy().set(Role.ACTION, "remove");
  }

  /** This event in a network of its own, such as a city's or a tenant's. The default is "all". */
  public GraphEvent inScope(String scope) {
    return copy().set(Role.SCOPE, scope);
  }

  /** This event with an id of its own, by which {@code --dedupe id} knows a repeated delivery. */
  public GraphEvent withId(String id) {
    return copy().set(Role.ID, id);
  }

  private GraphEvent copy() {
    GraphEvent copy = new GraphEvent(feed);
    copy.values.putAll(values);
    return copy;
  }

  private GraphEvent set(Role role, @Nullable Object value) {
    values.put(role, Objects.toString(value, ""));
    return this;
  }

  RoleValues toRecord() {
    RoleValues record = new RoleValues(feed);
    values.forEach(record::set);
    return record;
  }

  @Override
  public String toString() {
    return feed + " " + values;
  }
}
