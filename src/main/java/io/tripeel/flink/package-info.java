/**
 * Tripeel as a part of a user's own Flink job. Start at {@link io.tripeel.flink.HotSpots}. The
 * public types here are API, as {@code docs/embedding.md} describes them.
 */
package io.tripeel.flink;
