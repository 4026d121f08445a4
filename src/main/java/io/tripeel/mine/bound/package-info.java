/**
 * Proven upper bounds on density, and the view of a problem that they share with the search.
 * Internal.
 */
package io.tripeel.mine.bound;
