/**
 * Finds groups whose cross weight their own history does not explain, and follows them across
 * windows. Internal.
 *
 * <p>{@link io.tripeel.alert.WindowDigest} packs a window, in parallel with others. {@link
 * io.tripeel.alert.HotSpotTracker} then takes one scope's digests in time order: {@code Archive}
 * supplies comparable past windows, {@code SurgeSearch} proposes groups, and {@code Baseline}
 * judges them.
 */
package io.tripeel.alert;
