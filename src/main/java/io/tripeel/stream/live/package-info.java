/** Internal: the job between Kafka topics, with its sink and its state folder. */
package io.tripeel.stream.live;
