/** Internal: what the operators store, and its byte layouts. */
package io.tripeel.stream.state;
