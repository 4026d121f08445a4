/**
 * Internal: the Flink job. {@link io.tripeel.stream.HotSpotJob} builds its graph between any source
 * and sink; {@code live} puts it between Kafka topics and {@code replay} between files and the
 * caller.
 */
package io.tripeel.stream;
