package io.tripeel.rules;

import io.tripeel.alert.AlertRules;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Set;

/**
 * What one scope is judged by.
 *
 * @param holidays local dates that are judged as weekend days
 */
public record ScopeRules(ZoneId zone, AlertRules alerts, Set<LocalDate> holidays)
    implements Serializable {}
