package io.tripeel.cli.option;

import static java.util.Objects.requireNonNull;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 * A job's YAML file: flags without their dashes, and {@code flink.*} and {@code kafka.*} settings,
 * dotted or nested. Values are read as text, so an id such as {@code 0104257} stays as written. No
 * message quotes a value, since it may be a secret.
 */
public final class ConfigFile {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$\\{([A-Za-z_][A-Za-z0-9_]*)(?::-([^}]*))?}");
  private static final int MAX_DEPTH = 10;

  private final Path file;
  private final UnaryOperator<String> environment;
  private final Map<String, NodeTuple> flags = new LinkedHashMap<>();
  private final Map<String, NodeTuple> passed = new HashMap<>();

  /**
   * Reads the file. {@code ${NAME}} and {@code ${NAME:-default}} are replaced from the environment
   * when a value is asked for, so a command needs only the variables of the keys that it takes.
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
        repeated = passed.put(key, pair) != null;
      } else {
        repeated = flags.put(key, pair) != null;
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

  List<String> values(String key) {
    return values(requireNonNull(flags.get(key)).getValueNode());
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

  /** The keys that stand for flags, in the file's order. */
  Set<String> flagKeys() {
    return flags.keySet();
  }

  /** Where a flag's key stands, as "file:line". */
  String placeOf(String key) {
    return place(requireNonNull(flags.get(key)).getKeyNode());
  }

  /** The settings under {@code flink} or {@code kafka}, without that prefix. */
  public Map<String, String> settings(String system) {
    String separator = system.equals("flink") ? ";" : ",";
    Map<String, String> settings = new HashMap<>();
    passed.forEach(
        (key, pair) -> {
          if (key.startsWith(system + ".")) {
            settings.put(
                key.substring(system.length() + 1),
                String.join(separator, values(pair.getValueNode())));
          }
        });
    return settings;
  }

  /** The files of settings such as {@code kafka.ssl.keystore.location}, as far as they resolve. */
  List<Path> storeLocations() {
    List<Path> files = new ArrayList<>();
    for (Map.Entry<String, NodeTuple> setting : passed.entrySet()) {
      if (setting.getKey().endsWith("store.location")) {
        try {
          files.add(Path.of(text(setting.getValue().getValueNode())));
        } catch (BadInputException | InvalidPathException unresolved) {
          // A command that uses the setting reports this.
        }
      }
    }
    return files;
  }
}
