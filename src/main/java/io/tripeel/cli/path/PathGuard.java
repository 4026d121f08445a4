package io.tripeel.cli.path;

import io.tripeel.graph.BadInputException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Refuses a command line on which an output would overwrite an input or another output, or would be
 * read as an input. It knows them by {@link Reads} and {@link Writes}, and adds the files that the
 * shell has put in place of the standard streams.
 */
public final class PathGuard {
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
  private static final Map<String, Path> STANDARD_OUTPUTS =
      Map.of("standard output", Path.of("/dev/stdout"), "standard error", Path.of("/dev/stderr"));

  private final List<FileSet> inputs = new ArrayList<>();
  private final List<FileSet> outputs = new ArrayList<>();

  /** Default folders. Readers of folders pass over them, so they may lie in an input. */
  private final List<FileSet> defaults = new ArrayList<>();

  private PathGuard() {}

  /**
   * Checks a parsed command line before anything is opened.
   *
   * @param otherInputs files that the command reads though no flag names them
   */
  public static void check(ParseResult parsed, Collection<Path> otherInputs) {
    PathGuard guard = new PathGuard();
    otherInputs.forEach(file -> guard.inputs.add(new FileSet(file.toString(), file, "")));
    for (ParseResult level = parsed; level != null; level = level.subcommand()) {
      level.commandSpec().args().forEach(guard::add);
    }
    guard.check();
  }

  /** Whether the argument says that it is read or written. */
  public static boolean isMarked(ArgSpec argument) {
    return mark(argument, Reads.class) != null || mark(argument, Writes.class) != null;
  }

  private static <A extends Annotation> @Nullable A mark(ArgSpec argument, Class<A> kind) {
    return argument.userObject() instanceof AnnotatedElement member
        ? member.getAnnotation(kind)
        : null;
  }

  private void add(ArgSpec argument) {
    Reads reads = mark(argument, Reads.class);
    Writes writes = mark(argument, Writes.class);
    String flag = argument instanceof OptionSpec option ? option.longestName() + " " : "";
    List<String> values = argument.stringValues();
    if (values.isEmpty() && writes != null && !writes.byDefault().isEmpty()) {
      String label = "the default " + flag + writes.byDefault();
      defaults.add(new FileSet(label, Path.of(writes.byDefault()), writes.files()));
    }
    for (String value : reads == null && writes == null ? List.<String>of() : values) {
      Path path = localPath(value).orElse(null);
      if (path == null) {
        continue;
      }
      boolean dash = value.equals("-");
      if (reads != null) {
        inputs.add(new FileSet(flag + value, dash ? STANDARD_INPUT : path, reads.files()));
      }
      if (writes != null && !(dash && writes.files().isEmpty())) {
        outputs.add(new FileSet(flag + value, path, writes.files()));
      }
    }
  }

  /** Empty for a place on another file system, and for text that can name no file. */
  private static Optional<Path> localPath(String value) {
    try {
      if (value.startsWith("file:/")) {
        return Optional.of(Path.of(URI.create(value.replace(" ", "%20"))));
      }
      return value.matches("\\w[\\w+.-]+://.*") ? Optional.empty() : Optional.of(Path.of(value));
    } catch (IllegalArgumentException noPath) {
      return Optional.empty();
    }
  }

  private void check() {
    for (int i = 0; i < outputs.size(); i++) {
      FileSet output = outputs.get(i);
      for (FileSet input : inputs) {
        // A state folder is both read and written.
        boolean itself = input.label.equals(output.label);
        refuseIf(!itself && (output.overlaps(input) || output.liesWithin(input)), output, input);
      }
      for (FileSet earlier : outputs.subList(0, i)) {
        // Folders may be shared: a window is either dumped or set aside.
        if (!(output.isFolder() && earlier.isFolder()) && output.overlaps(earlier)) {
          throw new BadInputException(
              earlier.label + " and " + output.label + " would write one file; give each its own");
        }
      }
    }
    for (FileSet input : inputs) {
      defaults.forEach(
          folder -> refuseIf(!folder.liesBelow(input) && folder.overlaps(input), folder, input));
    }
    STANDARD_OUTPUTS.forEach(
        (name, stream) -> {
          if (Files.isRegularFile(stream)) {
            FileSet output = new FileSet(name, stream, "");
            inputs.forEach(input -> refuseIf(output.overlaps(input), output, input));
          }
        });
  }

  private static void refuseIf(boolean clash, FileSet output, FileSet input) {
    if (clash) {
      throw new BadInputException(
          output.label + " is also an input, through " + input.label + "; write somewhere else");
    }
  }
}
