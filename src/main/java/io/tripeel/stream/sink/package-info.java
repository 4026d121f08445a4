/** Internal: publishes the job's records to Kafka exactly once. Start at {@code ResultSink}. */
package io.tripeel.stream.sink;
