/** Internal: the job's Flink operators. */
package io.tripeel.stream.operator;
