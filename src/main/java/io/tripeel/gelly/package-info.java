/**
 * Mines a triple network that fits no single heap, as a series of Flink batch jobs over files in a
 * work folder. The only user of Gelly and the DataSet API, and absent from the build for Flink 2.
 * Internal: not library API.
 */
package io.tripeel.gelly;
