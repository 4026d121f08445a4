/** The densest subgraph of one graph: exact, by peeling and by Greedy++. Internal. */
package io.tripeel.mine.single;
