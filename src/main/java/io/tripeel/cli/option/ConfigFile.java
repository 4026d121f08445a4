package io.tripeel.cli.option;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * A job's YAML file: flags of {@code run} without their dashes, and {@code flink.*} and {@code
 * kafka.*} settings, dotted or nested. Values are read as text, so an id such as {@code 0104257}
 * stays as written. No message quotes a value, since it may be a secret.
 */
public final class ConfigFile {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$\\{([A-Za-z_][A-Za-z0-9_]*)(?::-([^}]*))?}");
  private static final int MAX_DEPTH = 10;

  /** A key's values, and where it stands as "file:line". */
  record Setting(List<String> values, String place) {}

  private final Path file;
  private final UnaryOperator<String> environment;
  private final Map<String, Setting> flags = new LinkedHashMap<>();
  private final Map<String, String> passed = new HashMap<>();

  /**
   * Reads the file, replacing {@code ${NAME}} and {@code ${NAME:-default}} from the environment.
   */
  public ConfigFile(Path file, UnaryOperator<String> environment) {
    this.file = file;
    this.environment = environment;
    try (Reader in = new UnicodeReader(Files.newInputStream(file))) {
      Node root = new Yaml().compose(in);
      if (root != null) {
        readMapping(root, "", 0);
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException("--config " + file + " does not exist", e);
    } catch (MarkedYAMLException e) {
      throw new BadInputException(
          file
              + ":"
              + (e.getProblemMark().getLine() + 1)
              + ": not valid YAML; check its indentation and quotes");
    } catch (IOException | YAMLException e) {
      throw new BadInputException("cannot read --config " + file + ": " + e.getMessage());
    }
  }

  private void readMapping(Node node, String prefix, int depth) {
    if (!(node instanceof MappingNode mapping) || depth > MAX_DEPTH) {
      throw new BadInputException(place(node) + ": expected lines of the form key: value");
    }
    for (NodeTuple pair : mapping.getValue()) {
      String key = prefix + text(pair.getKeyNode());
      Node value = pair.getValueNode();
      boolean passes = key.matches("(flink|kafka)(\\..+)?");
      boolean repeated = false;
      if (passes && value instanceof MappingNode) {
        readMapping(value, key + ".", depth + 1);
      } else if (passes && key.contains(".")) {
        repeated =
            passed.put(key, String.join(key.startsWith("flink") ? ";" : ",", values(value)))
                != null;
      } else {
        repeated = flags.put(key, new Setting(values(value), place(pair.getKeyNode()))) != null;
      }
      if (repeated) {
        throw new BadInputException(
            place(pair.getKeyNode())
                + ": '"
                + key
                + "' is given twice; for several values write a list");
      }
    }
  }

  /** A list gives a repeatable flag several values, and so does a mapping, as "key=value". */
  private List<String> values(Node node) {
    List<String> values = new ArrayList<>();
    if (node instanceof SequenceNode list) {
      list.getValue().forEach(item -> values.add(text(item)));
    } else if (node instanceof MappingNode mapping) {
      mapping
          .getValue()
          .forEach(pair -> values.add(text(pair.getKeyNode()) + "=" + text(pair.getValueNode())));
    } else {
      values.add(text(node));
    }
    return values;
  }

  private String text(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw new BadInputException(place(node) + ": expected a single value");
    }
    return VARIABLE
        .matcher(scalar.getValue())
        .replaceAll(
            variable -> {
              String value = environment.apply(variable.group(1));
              if (value == null && variable.group(2) == null) {
                throw new BadInputException(
                    place(node)
                        + ": the environment variable "
                        + variable.group(1)
                        + " is not set");
              }
              return Matcher.quoteReplacement(value == null ? variable.group(2) : value);
            });
  }

  private String place(Node node) {
    return file + ":" + (node.getStartMark().getLine() + 1);
  }

  Map<String, Setting> flags() {
    return flags;
  }

  /** The settings under {@code flink} or {@code kafka}, without that prefix. */
  public Map<String, String> settings(String system) {
    Map<String, String> settings = new HashMap<>();
    passed.forEach(
        (key, value) -> {
          if (key.startsWith(system + ".")) {
            settings.put(key.substring(system.length() + 1), value);
          }
        });
    return settings;
  }
}
