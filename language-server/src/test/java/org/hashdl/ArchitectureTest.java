package org.hashdl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The invariants of docs/architecture.md that imports can show. */
class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "source",
          "diagnostic",
          "value",
          "graph",
          "plan",
          "syntax",
          "check",
          "lower",
          "optimizer",
          "engine",
          "formats",
          "api",
          "features",
          "index",
          "lsp",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.hashdl");

  @Test
  void importsPointOneWay() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      forbid(packages(LAYERS.subList(i, i + 1)), packages(LAYERS.subList(i + 1, LAYERS.size())));
    }
  }

  @Test
  void noPackagesFormACircle() {
    slices().matching("org.hashdl.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    Path root = Path.of(System.getProperty("hashdl.root"));
    for (String module : List.of("core-eval", "language-server")) {
      try (Stream<Path> files = Files.walk(root.resolve(module + "/src/main/java"))) {
        assertThat(files.filter(Files::isRegularFile).map(Path::getParent).distinct())
            .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
      }
    }
  }

  @Test
  void everyClassIsInALayer() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(CLASSES);
  }

  @Test
  void theEngineSeesOnlyThePlan() {
    forbid(packages(List.of("optimizer", "engine")), packages(List.of("syntax", "check", "lower")));
  }

  @Test
  void theLanguagesDoNotKnowEachOther() {
    forbid(new String[] {"org.hashdl..datalog.."}, "org.hashdl..gql..");
    forbid(new String[] {"org.hashdl..gql.."}, "org.hashdl..datalog..");
  }

  @Test
  void theCoreDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("formats"))))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, java.io.File.class)
        .check(CLASSES);
  }

  @Test
  void librariesStayInTheirPackages() {
    confine("org.eclipse.lsp4j..", "org.hashdl.lsp..");
    confine("org.antlr..", "org.hashdl.syntax..");
    confine("picocli..", "org.hashdl.cli..");
  }

  private static void confine(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.hashdl." + layer + "..").toArray(String[]::new);
  }
}
