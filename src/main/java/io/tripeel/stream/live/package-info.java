/**
 * Internal: the job between Kafka topics, with its event-time clock and its state folder.
 *
 * <p>Flink's own idleness and watermark alignment are not used. Idleness is a local time-out, which
 * cannot tell an outage from a quiet feed and never closes the last window. Here the source's
 * coordinator compares what the readers have read with the broker's end offsets, and gives every
 * reader the same watermark: see {@link io.tripeel.stream.live.FeedClock}.
 */
package io.tripeel.stream.live;
