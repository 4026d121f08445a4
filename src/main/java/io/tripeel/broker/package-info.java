/** Internal: the embedded Kafka broker, topic set-up, the dump publisher and the result reader. */
package io.tripeel.broker;
