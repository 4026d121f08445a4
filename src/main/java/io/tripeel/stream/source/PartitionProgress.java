package io.tripeel.stream.source;

import java.io.Serializable;

/**
 * What a reader has seen of one partition.
 *
 * @param offset the next offset to read; negative before the first record
 * @param events how many events with a credible time the reader has seen since it started
 * @param time see {@link PartitionClock#time}
 * @param recent see {@link PartitionClock#recent}
 */
@SuppressWarnings("ArrayRecordComponent")
record PartitionProgress(int partition, long offset, long events, long time, long[] recent)
    implements Serializable {}
