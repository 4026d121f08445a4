/**
 * Internal: reads the state of releases 1.0 and 1.1, and moves it into today's operators when a job
 * first runs on it. Those releases kept single events by pane in {@code store}, closed windows in
 * {@code mine}, and mined results in {@code follow}, which is now the judge.
 */
package io.tripeel.stream.legacy;
