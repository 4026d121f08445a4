/** Internal: the job between dumps and the caller, with no broker. */
package io.tripeel.stream.replay;
