/** Internal: events summed by pair, in the heap, in chunks of bytes and in scratch files. */
package io.tripeel.window.sum;
