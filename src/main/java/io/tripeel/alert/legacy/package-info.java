/** Internal: reads the alert histories that earlier releases stored. */
package io.tripeel.alert.legacy;
