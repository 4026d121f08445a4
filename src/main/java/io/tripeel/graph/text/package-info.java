/** Internal: numbers texts without an object for each. */
package io.tripeel.graph.text;
