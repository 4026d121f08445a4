/** Internal: the job between files and the caller, with no broker. */
package io.tripeel.stream.replay;
