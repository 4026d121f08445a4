/** Internal: positions, H3 cells and zones. */
package io.tripeel.geo;
