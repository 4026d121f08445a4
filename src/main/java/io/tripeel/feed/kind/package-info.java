/** Internal: one class for each kind of feed, with its columns, rules, defaults and words. */
package io.tripeel.feed.kind;
