/**
 * Turns files and messages into events, and the events of a window into the network that is mined.
 * Internal: not library API.
 */
package io.tripeel.feed;
