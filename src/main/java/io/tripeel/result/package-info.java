/**
 * Result records and their encodings. Internal: the contract is the JSON, described by the schemas
 * in {@code kafka/schemas}.
 */
package io.tripeel.result;
