/** Internal: files and messages, read record by record into events. */
package io.tripeel.feed.reader;
