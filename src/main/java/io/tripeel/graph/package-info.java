/**
 * Immutable networks over text ids. Library API: the networks, their builders, {@link
 * io.tripeel.graph.Ids} and {@link io.tripeel.graph.BadInputException}. The array views of {@link
 * io.tripeel.graph.Graph} and the coded edge buffers serve the miners and readers and may change.
 */
package io.tripeel.graph;
