/** Internal: which topics the job reads, from where, and what the broker says of their offsets. */
package io.tripeel.stream.source.topic;
