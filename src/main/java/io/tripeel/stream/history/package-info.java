/** Internal: a live job's start from files of past events, and its cut-over to the topics. */
package io.tripeel.stream.history;
