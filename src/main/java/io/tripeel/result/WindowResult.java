package io.tripeel.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one window of one scope held.
 *
 * @param feed {@code trips}, {@code posts}, {@code ratings} or {@code edges}; null if set aside
 * @param events the input records that the window used
 * @param defaults the feed's defaults that shaped the answer, in words
 * @param notes why something that was asked for has no result
 * @param setAside present if the window was not mined; its node and edge counts are then 0
 * @param score its strongest surprise, on the scale of an alert's score; null if it was not scored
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
    @Nullable Double score)
    implements Result {

  /** A window that has not been scored. */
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
    this(scope, window, feed, events, nodesA, nodesB, crossEdges, defaults, notes, setAside, null);
  }

  /** The same window with a score, which must be finite. */
  public WindowResult withScore(double strongest) {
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
        strongest);
  }

  /** Why a window was not mined, and where its network was saved. */
  public record SetAside(String reason, String savedTo) {}

  @Override
  public String type() {
    return "window";
  }

  @Override
  public String id() {
    return scope + "/" + window.key();
  }
}
