package io.tripeel.notify;

import java.net.URI;
import java.util.Locale;

/** The kinds of receiver that a webhook can post to. */
public enum WebhookFormat {
  /** The alert record as it is. */
  JSON(20),
  /** Slack's incoming webhooks. */
  SLACK(1),
  /** PagerDuty's Events API v2. */
  PAGERDUTY(2),
  /** Alertmanager's API v2. */
  ALERTMANAGER(20);

  /** The requests a second that such a receiver is sent at most. */
  final int perSecond;

  WebhookFormat(int perSecond) {
    this.perSecond = perSecond;
  }

  /** The format that a well-known address needs, or else {@link #JSON}. */
  public static WebhookFormat of(URI address) {
    String host = String.valueOf(address.getHost()).toLowerCase(Locale.ROOT);
    String path = String.valueOf(address.getPath());
    // Slack's workflow triggers share this host, and take JSON of any shape.
    if (host.equals("hooks.slack.com") && path.startsWith("/services/")) {
      return SLACK;
    } else if (host.endsWith(".pagerduty.com") && path.equals("/v2/enqueue")) {
      return PAGERDUTY;
    }
    return path.endsWith("/api/v2/alerts") ? ALERTMANAGER : JSON;
  }
}
