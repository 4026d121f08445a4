/** Internal: the JSON that other systems write, from social networks' posts to change events. */
package io.tripeel.feed.service;
