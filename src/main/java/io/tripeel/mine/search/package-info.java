/** The local search of {@code auto}, which keeps its sides connected. Internal. */
package io.tripeel.mine.search;
