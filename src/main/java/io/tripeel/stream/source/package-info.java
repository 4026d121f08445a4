/**
 * Internal: the Kafka source and the clock that keeps event time.
 *
 * <p>Flink's own idleness and watermark alignment are not used. Idleness is a local time-out, which
 * cannot tell an outage from a quiet feed and never closes the last window. Here the source's
 * coordinator compares what the readers have read with the broker's end offsets, and gives every
 * reader the same watermark: see {@link io.tripeel.stream.source.FeedClock}. The model is stated in
 * {@code docs/operations.md}.
 */
package io.tripeel.stream.source;
