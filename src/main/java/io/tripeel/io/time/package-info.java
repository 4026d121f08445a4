/** Internal: dates and times as people and programs write them. */
package io.tripeel.io.time;
