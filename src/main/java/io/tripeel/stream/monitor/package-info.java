/** Internal: what a live job tells its operator, as status lines, warnings and metrics. */
package io.tripeel.stream.monitor;
