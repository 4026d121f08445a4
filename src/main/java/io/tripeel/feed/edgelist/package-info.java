/** Reads edge-list files as they are published. Internal. */
package io.tripeel.feed.edgelist;
