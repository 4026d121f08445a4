/** Internal: the encodings of result records: JSON, CSV, GeoJSON and a table. */
package io.tripeel.result.format;
