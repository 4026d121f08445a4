/** The default miner, {@code auto}: a local search that keeps its sides connected. Internal. */
package io.tripeel.mine.search;
