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
    @Nullable SetAside setAside)
    implements Result {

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
