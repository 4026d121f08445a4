/** Internal: the embedded Kafka broker, topic set-up, publishing events and reading results. */
package io.tripeel.broker;
