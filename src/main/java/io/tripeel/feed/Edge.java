package io.tripeel.feed;

/**
 * One thing that an event adds to a window's network.
 *
 * @param weight the record's own value, such as a rating, or 1; {@code --weight} is applied later
 */
public record Edge(EdgeKind kind, String from, String to, double weight) {
  public Edge(EdgeKind kind, String from, String to) {
    this(kind, from, to, 1);
  }
}
