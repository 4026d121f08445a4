/** Internal: Parquet files, read a page at a time. */
package io.tripeel.io.parquet;
