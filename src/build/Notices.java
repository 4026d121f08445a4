import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;

/**
 * Adds {@code META-INF/THIRD-PARTY.txt} to shaded jars: each bundled library with the licences that
 * its pom declares, and then the licence and notice files of the libraries, of which shading keeps
 * only the first of each name. A library counts as bundled if most of its files are in the jar, so
 * there is no second list to keep in step with the pom's.
 *
 * <p>Arguments: Maven's local repository, the runtime class path, and the jars.
 */
final class Notices {
  private static final Pattern LEGAL =
      Pattern.compile(
          "(?i)(.*/)?(licenses/[^/]+|[^/]*(licen[cs]e|notice|copying)[^/]*)(?<!\\.class)");

  private record Library(String name, String licences, List<String> files, Set<String> texts) {}

  private final Path repository;
  private final XPath xpath = XPathFactory.newInstance().newXPath();

  private Notices(Path repository) {
    this.repository = repository;
  }

  public static void main(String[] args) throws Exception {
    Notices notices = new Notices(Path.of(args[0]));
    List<Library> libraries = new ArrayList<>();
    for (String entry : new TreeSet<>(List.of(args[1].split(File.pathSeparator)))) {
      if (entry.endsWith(".jar")) {
        libraries.add(notices.read(Path.of(entry)));
      }
    }
    for (int i = 2; i < args.length; i++) {
      String text = describe(bundled(Path.of(args[i]), libraries));
      try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[i]))) {
        Files.writeString(jar.getPath("META-INF/THIRD-PARTY.txt"), text);
      }
    }
  }

  private Library read(Path jar) throws Exception {
    Path folder = repository.relativize(jar.getParent());
    String version = folder.getFileName().toString();
    String artifact = folder.getParent().getFileName().toString();
    String group = folder.getParent().getParent().toString().replace(File.separatorChar, '.');
    List<String> files = new ArrayList<>();
    Set<String> texts = new TreeSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        if (LEGAL.matcher(entry.getName()).matches()) {
          texts.add(new String(zip.getInputStream(entry).readAllBytes(), UTF_8).strip());
        } else if (!entry.getName().matches("META-INF/(?!resources/).*")) {
          files.add(entry.getName());
        }
      }
    }
    String name = group + ":" + artifact + ":" + version;
    return new Library(name, licences(group, artifact, version), files, texts);
  }

  /** The licences of a pom, or else of its nearest ancestor that has any. */
  private String licences(String group, String artifact, String version) throws Exception {
    Path file =
        repository.resolve(
            Path.of(group.replace('.', '/'), artifact, version, artifact + "-" + version + ".pom"));
    Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    List<String> licences = new ArrayList<>();
    while (true) {
      String licence = "/project/licenses/license[" + (licences.size() + 1) + "]/";
      String words =
          xpath.evaluate(
              "normalize-space(concat(" + licence + "name, ' ', " + licence + "url))", pom);
      if (words.isEmpty()) {
        break;
      }
      licences.add(words);
    }
    String parent = xpath.evaluate("/project/parent/artifactId", pom);
    if (!licences.isEmpty() || parent.isEmpty()) {
      return licences.isEmpty() ? "no licence declared" : String.join("; ", licences);
    }
    return licences(
        xpath.evaluate("/project/parent/groupId", pom),
        parent,
        xpath.evaluate("/project/parent/version", pom));
  }

  private static List<Library> bundled(Path jar, List<Library> libraries) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      Set<String> present = zip.stream().map(ZipEntry::getName).collect(Collectors.toSet());
      return libraries.stream()
          .filter(
              library ->
                  2 * library.files().stream().filter(present::contains).count()
                      > library.files().size())
          .toList();
    }
  }

  private static String describe(List<Library> libraries) {
    StringBuilder out = new StringBuilder("This jar bundles these libraries.\n\n");
    Map<String, List<String>> holders = new LinkedHashMap<>();
    for (Library library : libraries) {
      out.append(library.name()).append("\n    ").append(library.licences()).append('\n');
      for (String text : library.texts()) {
        holders.computeIfAbsent(text, unused -> new ArrayList<>()).add(library.name());
      }
    }
    String rule = "-".repeat(80);
    holders.forEach(
        (text, names) ->
            out.append(
                "\n%s\nFrom %s\n%1$s\n%s\n".formatted(rule, String.join(",\n", names), text)));
    return out.toString();
  }
}
