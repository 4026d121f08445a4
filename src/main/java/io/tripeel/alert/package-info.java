/**
 * Internal: alerts, as {@code docs/methods.md} states them.
 *
 * <p>{@link io.tripeel.alert.WindowDigest} takes what alerts need from a window. {@link
 * io.tripeel.alert.HotSpotTracker} then takes one scope's digests in time order: it has each
 * scanned against the scope's history, and opens, updates and closes hot spots. {@link
 * io.tripeel.alert.OpenWindow} says when to look at a window before it closes.
 */
package io.tripeel.alert;
