package io.tripeel.cli.option;

import io.tripeel.cli.path.Writes;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.notify.AlertForwarder;
import io.tripeel.notify.WebhookFormat;
import io.tripeel.notify.WebhookSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make {@code tail} forward alerts. */
public final class WebhookFlags {
  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description =
          "Posts each alert there, at least once, and goes on where the last tail to that URL left off.")
  private @Nullable String url;

  @Option(
      names = "--webhook-format",
      paramLabel = "FORMAT",
      description = "json, slack, pagerduty or alertmanager (default: told from the URL, or json).")
  private @Nullable WebhookFormat format;

  @Option(
      names = "--webhook-header",
      paramLabel = "NAME=VALUE",
      description = "A header for each request, such as Authorization. Repeatable.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--webhook-routing-key",
      paramLabel = "KEY",
      description = "PagerDuty's integration key.")
  private @Nullable String routingKey;

  @Option(
      names = "--dashboard-url",
      paramLabel = "URL",
      description = "The dashboard's address, for a link to each hot spot.")
  private @Nullable URI dashboard;

  @Option(
      names = "--webhook-new-only",
      description = "At the first start, passes over the alerts that are already there.")
  private boolean newOnly;

  @Option(
      names = "--webhook-backlog",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "At the first start, passes over the alerts that were published longer ago (default: 1d).")
  private Duration backlog = Duration.ofDays(1);

  @Writes
  @Option(
      names = "--webhook-refused",
      paramLabel = "FILE",
      description = "Takes the alerts that the receiver refuses (default: ${DEFAULT-VALUE}).")
  private Path refused = Path.of("tripeel-set-aside", "refused-alerts.jsonl");

  /** Empty without {@code --webhook}. */
  public Optional<WebhookSettings> settings() {
    if (url == null) {
      return Optional.empty();
    }
    try {
      URI address = new URI(url);
      return Optional.of(
          new WebhookSettings(
              address,
              format == null ? WebhookFormat.of(address) : format,
              headers(),
              routingKey,
              dashboard));
    } catch (URISyntaxException quotesTheAddress) {
      throw new BadInputException("--webhook is not a valid address");
    }
  }

  private Map<String, String> headers() {
    Map<String, String> byName = new HashMap<>();
    for (String header : headers) {
      String[] parts = header.split("[=:]", 2);
      if (parts.length < 2 || !parts[0].strip().matches("[\\w.-]+")) {
        throw new BadInputException("--webhook-header must be NAME=VALUE");
      }
      byName.put(parts[0].strip(), parts[1].strip());
    }
    return byName;
  }

  public AlertForwarder forwarder(WebhookSettings settings, String topic) {
    return new AlertForwarder(settings, topic, refused, Terminal::say, InstantSource.system());
  }

  /** How far back a first start goes. */
  public Duration backlog() {
    return newOnly ? Duration.ZERO : backlog;
  }
}
