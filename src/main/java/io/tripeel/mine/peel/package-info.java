/** The kernels that the published methods share: peeling, cores and shortest paths. Internal. */
package io.tripeel.mine.peel;
