package io.tripeel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final List<String> ORDER =
      List.of(
          "graph",
          "mine",
          "io",
          "geo",
          "feed",
          "window",
          "synthetic",
          "result",
          "alert",
          "rules",
          "broker",
          "stream",
          "notify",
          "gelly",
          "dashboard",
          "cli",
          "flink");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("io.tripeel");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "io.tripeel." + name + "..").toArray(String[]::new);
  }

  @Test
  void everyClassBelongsToAListedPackage() {
    assertThat(SOURCE)
        .isNotEmpty()
        .allMatch(c -> ORDER.contains(c.getPackageName().split("\\.")[2]));
  }

  @Test
  void packagesImportOnlyFromThoseBeforeThem() {
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(List.of(ORDER.get(i))))
          .check(SOURCE);
    }
  }

  @Test
  void onlyTheJobsKnowFlink() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("stream", "flink", "gelly")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(SOURCE);
  }

  @Test
  void onlyGellyKnowsDataSets() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.tripeel.gelly..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.flink.graph..",
            "org.apache.flink.api.java",
            "org.apache.flink.api.java.operators..")
        .check(SOURCE);
  }

  @Test
  void theLibraryDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("graph", "mine")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..", "com.fasterxml..", "org.apache..")
        .check(SOURCE);
  }
}
