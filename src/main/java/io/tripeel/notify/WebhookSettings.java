package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where alerts are posted, and how. The address's path and query, the headers and the routing key
 * may be secrets, so no message quotes them.
 *
 * @param routingKey PagerDuty's integration key
 * @param dashboard the page that messages link to
 */
public record WebhookSettings(
    URI address,
    WebhookFormat format,
    Map<String, String> headers,
    @Nullable String routingKey,
    @Nullable URI dashboard) {
  /** PagerDuty refuses a key of another length, but only once there is an alert to post. */
  private static final int ROUTING_KEY_LENGTH = 32;

  /** Hiding shorter text, such as a path of {@code /}, would only garble an answer. */
  private static final int SHORTEST_SECRET = 6;

  public WebhookSettings {
    headers = Map.copyOf(headers);
    requireWeb(address, "a webhook");
    if (dashboard != null) {
      requireWeb(dashboard, "--dashboard-url");
    }
    if (address.getUserInfo() != null) {
      throw new BadInputException(
          "a user and password in a webhook's address are not sent; give an Authorization header with --webhook-header");
    }
    if (format == WebhookFormat.PAGERDUTY
        && (routingKey == null || routingKey.length() != ROUTING_KEY_LENGTH)) {
      throw new BadInputException(
          "PagerDuty needs --webhook-routing-key, the 32 characters of an Events API v2 integration");
    }
  }

  private static void requireWeb(URI address, String what) {
    if (!String.valueOf(address.getScheme()).matches("(?i)https?") || address.getHost() == null) {
      throw new BadInputException(what + " is an http:// or https:// address with a host");
    }
  }

  /** Tells receivers apart without giving a secret away. All of PagerDuty's share one address. */
  public String digest() {
    String receiver = address + (format == WebhookFormat.PAGERDUTY ? " " + routingKey : "");
    return UUID.nameUUIDFromBytes(receiver.getBytes(UTF_8)).toString();
  }

  /** A receiver's answer without the secrets that it may repeat. */
  String withoutSecrets(String answer) {
    List<String> secrets = new ArrayList<>();
    headers.values().forEach(value -> secrets.addAll(List.of(value.split(" "))));
    secrets.add(address.getRawPath());
    secrets.add(address.getRawQuery() == null ? "" : address.getRawQuery());
    secrets.add(routingKey == null ? "" : routingKey);
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    String shown = answer;
    for (String secret : secrets) {
      shown = secret.length() < SHORTEST_SECRET ? shown : shown.replace(secret, "[hidden]");
    }
    return shown;
  }

  @Override
  public String toString() {
    return "the webhook at " + address.getHost();
  }
}
