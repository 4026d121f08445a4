package io.tripeel.feed;

import java.io.Serializable;
import java.time.ZoneId;

/** Tells each scope's time zone. The answer may change while a job runs. */
public interface ScopeZones extends Serializable {
  ZoneId of(String scope);
}
