/** Internal: the start of a table: its separator, its header, and what each column holds. */
package io.tripeel.io.table;
