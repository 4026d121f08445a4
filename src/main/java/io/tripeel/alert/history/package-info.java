/** Internal: what a scope remembers of its past windows, and how that is stored. */
package io.tripeel.alert.history;
