package io.tripeel.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** A service of {@code docker-compose.yml}. */
record Service(JsonNode spec) {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):-([^}]*)}");

  /** Reads the services by name, with these variables set and the text then rewritten. */
  static Map<String, Service> all(Map<String, String> variables, UnaryOperator<String> rewrite)
      throws IOException {
    String text =
        VARIABLE
            .matcher(Files.readString(Path.of("docker-compose.yml")))
            .replaceAll(variable -> variables.getOrDefault(variable.group(1), variable.group(2)));
    Map<String, Service> services = new HashMap<>();
    yaml(rewrite.apply(text))
        .get("services")
        .properties()
        .forEach(service -> services.put(service.getKey(), new Service(service.getValue())));
    return services;
  }

  /** The first document of a YAML text, with its merge keys resolved. */
  static JsonNode yaml(String text) {
    return new ObjectMapper().valueToTree(new Yaml().loadAll(text).iterator().next());
  }

  static List<String> words(JsonNode list) {
    List<String> words = new ArrayList<>();
    list.forEach(word -> words.add(word.asText()));
    return words;
  }

  static Map<String, String> pairs(JsonNode mapping) {
    Map<String, String> pairs = new HashMap<>();
    mapping.properties().forEach(pair -> pairs.put(pair.getKey(), pair.getValue().asText()));
    return pairs;
  }

  /** The entry point, where the service has one of its own, and the command. */
  List<String> command() {
    List<String> command = words(spec.path("entrypoint"));
    command.addAll(words(spec.path("command")));
    return command;
  }

  Map<String, String> environment() {
    return pairs(spec.path("environment"));
  }

  List<String> healthCheck() {
    List<String> test = words(spec.requiredAt("/healthcheck/test"));
    return test.get(0).equals("CMD")
        ? test.subList(1, test.size())
        : List.of("sh", "-c", test.get(1));
  }

  /** As the Flink image reads them: without any white space, and split at the first colon. */
  Map<String, String> flinkProperties() {
    Map<String, String> properties = new HashMap<>();
    for (String line : environment().get("FLINK_PROPERTIES").lines().toList()) {
      String[] pair = line.replaceAll("\\s", "").split(":", 2);
      properties.put(pair[0], pair[1]);
    }
    return properties;
  }
}
