/** Internal: Avro files and messages as JSON text, and the schema registry. */
package io.tripeel.io.avro;
