/** Looks back over a run's results: what stood out in them, and which input rows lie behind one. */
package io.tripeel.result.review;
