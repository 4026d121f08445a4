package io.tripeel.stream.live;

import java.util.List;
import org.apache.flink.api.connector.source.SourceEvent;

/**
 * A reader's regular word to the coordinator, which answers only if {@code known} is out of date.
 * The coordinator never speaks first: an event sent to a reader that has stopped fails the job.
 */
record Report(List<Progress> partitions, Reckoning known) implements SourceEvent {}
