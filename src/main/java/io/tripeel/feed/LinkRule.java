package io.tripeel.feed;

import io.tripeel.graph.BadInputException;
import java.io.Serializable;

/**
 * When two accounts count as coordinated: they acted on the same objects close in time, and did so
 * repeatedly. This is the rule of CooRTweet and its peers.
 *
 * @param withinMillis the most time between their two actions on one object
 * @param objects on how many distinct objects they must have done so
 * @param expiryMillis for how long before a window's start actions still count
 */
public record LinkRule(long withinMillis, int objects, long expiryMillis) implements Serializable {
  public LinkRule {
    if (withinMillis < 0 || expiryMillis < 0) {
      throw new BadInputException("--link-within and --link-expiry cannot be negative");
    } else if (objects < 1) {
      throw new BadInputException("--link-objects must be at least 1, not " + objects);
    }
  }
}
