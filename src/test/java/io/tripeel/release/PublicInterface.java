package io.tripeel.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.cli.Tripeel;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What users can rely on in the Tripeel that is on the class path, one fact a line. With a released
 * jar there, {@link #main} prints that release's list.
 */
final class PublicInterface {
  /**
   * The types that docs/library.md and docs/embedding.md name. Their public nested types count too.
   */
  private static final List<String> LIBRARY =
      List.of(
          "flink.GraphEvent",
          "flink.HotSpotStreams",
          "flink.HotSpots",
          "graph.BadInputException",
          "graph.DualNetwork",
          "graph.Edges",
          "graph.Network",
          "graph.SingleNetwork",
          "graph.TripleNetwork",
          "mine.Algorithm",
          "mine.InfeasibleQueryException",
          "mine.Miner",
          "mine.Pattern",
          "mine.Query",
          "mine.Subgraph");

  /** What the embedded operator returns. Users read these records, and never build them. */
  private static final List<String> RESULTS =
      List.of("result.WindowResult", "result.SubgraphResult", "result.Alert");

  /** A default that a flag's help gives as one word or number. */
  private static final Pattern STATED_DEFAULT =
      Pattern.compile("(?i)default: ([\\w.]*\\w)([),;]|\\.$)");

  private final SortedSet<String> facts = new TreeSet<>();

  private PublicInterface() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("tripeel");
    facts(folder).forEach(System.out::println);
  }

  static SortedSet<String> facts(Path scratch) throws Exception {
    PublicInterface found = new PublicInterface();
    found.command((CommandLine) tripeel("commandLine"));
    for (String type : List.of("window", "subgraph", "alert", "rejected")) {
      JsonNode schema = schema(type + ".schema.json");
      found.fields(type, schema, schema);
    }
    found.flatFormats(scratch);
    for (String type : LIBRARY) {
      found.members(Class.forName("io.tripeel." + type));
    }
    for (String type : RESULTS) {
      found.components(Class.forName("io.tripeel." + type));
    }
    return found.facts;
  }

  private static Object tripeel(String method, String... args) throws ReflectiveOperationException {
    Method entry = Tripeel.class.getDeclaredMethod(method, String[].class);
    entry.setAccessible(true);
    return entry.invoke(null, (Object) args);
  }

  private void command(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    facts.add("command " + name);
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        String use = name + " " + flag;
        facts.add("flag " + use + (option.arity().max() > 0 ? " VALUE" : ""));
        defaults(use, option);
        if (option.isMultiValue()) {
          facts.add("repeatable " + use);
        }
        if (option.type().isEnum()) {
          for (Object choice : option.type().getEnumConstants()) {
            facts.add("choice " + use + " " + ((Enum<?>) choice).name());
          }
        }
        if (name.equals("tripeel run") && !option.usageHelp() && !option.versionHelp()) {
          facts.add("key " + flag.substring(2));
        }
      }
    }
    facts.remove("key config");
    command.getSubcommands().values().forEach(this::command);
  }

  /** Some flags start from their default, and others only state it, since it depends on more. */
  private void defaults(String use, OptionSpec option) {
    Object initial = option.initialValue();
    Matcher stated = STATED_DEFAULT.matcher(String.join(" ", option.description()));
    if (initial != null && !option.isMultiValue() && option.arity().max() > 0) {
      facts.add("default " + use + " " + initial);
    } else if (stated.find()) {
      facts.add("default " + use + " " + stated.group(1));
    }
  }

  /** A result's components, and those of every type of Tripeel's that they lead to. */
  private void components(Type type) {
    if (type instanceof ParameterizedType generic) {
      List.of(generic.getActualTypeArguments()).forEach(this::components);
    } else if (type instanceof Class<?> own && own.isEnum()) {
      for (Object constant : own.getEnumConstants()) {
        facts.add("constant " + own.getName() + " " + ((Enum<?>) constant).name());
      }
    } else if (type instanceof Class<?> own && own.isRecord()) {
      for (RecordComponent component : own.getRecordComponents()) {
        facts.add(
            "component %s.%s %s"
                .formatted(
                    own.getName(), component.getName(), component.getGenericType().getTypeName()));
        components(component.getGenericType());
      }
    }
  }

  private static JsonNode schema(String file) throws IOException {
    try (InputStream in = Tripeel.class.getResourceAsStream("/io/tripeel/kafka/schemas/" + file)) {
      return new ObjectMapper().readTree(in);
    }
  }

  /** {@code SchemaTest} holds the records to these schemas. */
  private void fields(String path, JsonNode node, JsonNode document) throws IOException {
    if (node.has("$ref")) {
      String[] reference = node.get("$ref").asText().split("#", -1);
      JsonNode home = reference[0].isEmpty() ? document : schema(reference[0]);
      fields(path, home.requiredAt(reference[1]), home);
    }
    if (node.has("type")) {
      facts.add("field " + path + " " + node.get("type").toString().replace("\"", ""));
    }
    node.path("enum").forEach(value -> facts.add("value " + path + " " + value.asText()));
    node.path("required").forEach(name -> facts.add("required " + path + "." + name.asText()));
    for (var property : node.path("properties").properties()) {
      fields(path + "." + property.getKey(), property.getValue(), document);
    }
    if (node.has("items")) {
      fields(path + "[]", node.get("items"), document);
    }
  }

  private void flatFormats(Path scratch) throws Exception {
    String edges = Files.writeString(scratch.resolve("cross.tsv"), "ann\ttea\n").toString();
    Path csv = scratch.resolve("out.csv");
    tripeel("execute", "mine", "--cross", edges, "--pattern=dense", "--out", csv.toString());
    String[] columns = Files.readAllLines(csv, UTF_8).get(0).replace("\uFEFF", "").split(",");
    for (int i = 0; i < columns.length; i++) {
      facts.add("column %02d %s".formatted(i + 1, columns[i]));
    }
    Path map = scratch.resolve("out.geojson");
    tripeel("execute", "mine", "--cross", edges, "--pattern=dense", "--out", map.toString());
    for (JsonNode feature : new ObjectMapper().readTree(map.toFile()).get("features")) {
      feature.get("properties").fieldNames().forEachRemaining(key -> facts.add("property " + key));
    }
  }

  private void members(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    facts.add("type " + type.getName());
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      facts.add("type " + type.getName() + " is a " + parent.getName());
    }
    for (Class<?> parent : type.getInterfaces()) {
      facts.add("type " + type.getName() + " is a " + parent.getName());
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      facts.add("member " + constructor.toGenericString());
    }
    for (Field field : type.getFields()) {
      facts.add("member " + field.toGenericString());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
        facts.add("member " + method.toGenericString().replace("final ", ""));
      }
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      members(nested);
    }
  }
}
