package io.tripeel.stream;

import io.tripeel.result.Alert;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The alerts of one look at a scope, or of one window's close, which saw events before a time. */
public record ScopeAlerts(String scope, long end, List<Alert> alerts) {
  public static final TypeInformation<ScopeAlerts> TYPE = RecordTypes.of(ScopeAlerts.class);
}
