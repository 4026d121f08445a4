/**
 * Library API: a {@link io.tripeel.mine.Query} goes into the {@link io.tripeel.mine.Miner}, and
 * {@link io.tripeel.mine.Subgraph}s come out. The subpackages are internal.
 */
package io.tripeel.mine;
