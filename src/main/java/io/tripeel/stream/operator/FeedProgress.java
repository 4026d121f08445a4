package io.tripeel.stream.operator;

import io.tripeel.stream.Caveat;
import java.util.List;
import java.util.Map;

/**
 * What a packer tells every judge ahead of a watermark, so that missing records are not taken for a
 * drop.
 *
 * @param newest the time of the latest event of any scope, or {@code Long.MIN_VALUE}
 * @param late by scope, the records that were late since the last report
 * @param caveats those that the source has given since then
 */
public record FeedProgress(long newest, Map<String, Long> late, List<Caveat> caveats) {}
