/** Internal: the statistics that find and score surges. */
package io.tripeel.alert.scan;
