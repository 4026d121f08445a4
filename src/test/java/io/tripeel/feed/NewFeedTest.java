package io.tripeel.feed;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.mine.Query;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.WindowResult;
import io.tripeel.window.WindowAssembler;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the code to the claim that a new feed is one class and one registration. */
class NewFeedTest {
  /** The one class: accounts that visit sites, whose names have no case. */
  public static final class VisitFeed implements Feed {
    @Override
    public Set<Role> roles() {
      return Set.of(Role.USER, Role.TO);
    }

    @Override
    public String requiredColumns() {
      return "user and to";
    }

    @Override
    public Fit fit(BoundColumns columns) {
      return columns.has(Role.USER, Role.TO) ? Fit.LIKELY : Fit.NONE;
    }

    @Override
    public EdgeExtractor extractor(FeedOptions options) {
      return (visit, edges) -> {
        edges.add(new Edge(EdgeKind.CROSS, visit.get(Role.USER), visit.get(Role.TO)));
        return null;
      };
    }

    @Override
    public String nodeId(boolean sideA, String text) {
      return text.toLowerCase(Locale.ROOT);
    }

    @Override
    public GroupDefaults groupDefaults(NodeKind nodes) {
      return new GroupDefaults(1, 7, true);
    }

    @Override
    public Nouns nouns() {
      return new Nouns("visit", "visit", "visitor", "site");
    }
  }

  /**
   * Takes a file through stored bytes to a window's record. It runs where visits are registered.
   */
  public static final class Visits implements Supplier<String> {
    @Override
    public String get() {
      List<Event> events =
          RecordingSink.text("time,user,target\n1500000000,ann,Shop\n1500000000,bob,SHOP\n").events;
      ChunkReader stored = new ChunkReader(new ChunkWriter(events.get(0).feed(), false).take());
      WindowAssembler assembler = new WindowAssembler(FeedOptions.defaults());
      events.forEach(assembler::add);
      WindowResult window =
          (WindowResult)
              WindowReport.of("all", Window.ALL, assembler.finish(stored.feed, Query.of()), 0)
                  .get(0);
      return window.feed()
          + ", "
          + window.nodesA()
          + " x "
          + window.nodesB()
          + ", "
          + window.defaults();
    }
  }

  @Test
  void aFifthFeedIsFoundStoredAndMinedUnderItsOwnRules(@TempDir Path folder) throws Exception {
    String register =
        Files.readString(Path.of("src/main/java/io/tripeel/feed/FeedKind.java"))
            .replace(
                "new EdgeFeed());", "new EdgeFeed()), VISITS(4, new NewFeedTest.VisitFeed());");
    Path source = Files.writeString(folder.resolve("FeedKind.java"), register);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    classPath,
                    "-d",
                    folder.toString(),
                    source.toString()))
        .isZero();

    List<URL> urls = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Supplier<?> visits =
          (Supplier<?>) loader.loadClass(Visits.class.getName()).getConstructor().newInstance();
      assertThat(visits.get())
          .asString()
          .startsWith("visits, 2 x 1")
          .contains("--max-size 7", "sites that many");
    }
  }

  /**
   * Services' readers and the public operator's factories say which feed they build, and no more.
   */
  @Test
  void noOtherCodeNamesAKindOfFeed() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName(FeedKind.class.getName())
        .and()
        .resideOutsideOfPackages("io.tripeel.feed.service", "io.tripeel.flink")
        .should()
        .accessFieldWhere(
            DescribedPredicate.<JavaFieldAccess>describe(
                "it is a constant of FeedKind",
                access -> access.getTargetOwner().isEquivalentTo(FeedKind.class)))
        .check(
            new ClassFileImporter()
                .importUrl(FeedKind.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
