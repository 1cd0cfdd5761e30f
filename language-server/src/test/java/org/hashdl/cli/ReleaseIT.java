package org.hashdl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unpacks the release archive far from the checkout, and uses it. */
@DisabledOnOs(OS.WINDOWS)
class ReleaseIT {
  @TempDir static Path home;
  private static Shell shell;
  private static Path release;

  @BeforeAll
  static void unpack() throws Exception {
    shell = new Shell(home);
    release = Files.createDirectory(home.resolve("my tools"));
    Shell.Done done =
        shell.run(
            """
            set -e
            tar -xzf "$TARGET"/hashdl-*.tar.gz -C 'my tools' --strip-components 1
            ln -s 'my tools/hashdl' link
            ./link completion bash >completion
            """);
    assertThat(done).isEqualTo(new Shell.Done(0, "", ""));
  }

  @Test
  void runsThroughALinkAndAfterAMoveWithoutBuilding() throws Exception {
    Shell.Done done =
        shell.run(
            """
            echo 'RETURN 6 * 7' | ./link run - --format count
            cp -Rp 'my tools' moved && cd moved/test-workspace && ../hashdl check paper 2>&1 | tail -n 1
            """);
    assertThat(done.out()).matches("1\nChecked \\d+ files: 0 errors, 0 warnings\n");
    assertThat(done.err()).isEmpty();
  }

  @Test
  void bothArchivesHaveTheLaunchersTheLicenceAndTheEditors() throws Exception {
    String[] files = {
      "hashdl",
      "hashdl.cmd",
      "lib/hashdl.jar",
      "LICENSE",
      "editors/emacs/hashdl-mode.el",
      "editors/hashdl.schema.json"
    };
    assertThat(files).allMatch(file -> Files.isRegularFile(release.resolve(file)));
    assertThat(shell.run("jar tf \"$TARGET\"/hashdl-*.zip | cut -d/ -f2-").out().lines())
        .contains(files);
  }

  @Test
  void everyLibraryInTheJarHasItsLicence() throws IOException {
    List<String> packages = new ArrayList<>(List.of("org/hashdl/"));
    for (String row : Files.readAllLines(release.resolve("licenses/README.md"))) {
      if (row.contains("`")) {
        packages.add(row.split("`", -1)[1].replace('.', '/') + "/");
        assertThat(release.resolve("licenses").resolve(row.replaceAll(".*]\\((.*?)\\).*", "$1")))
            .isRegularFile();
      }
    }
    try (ZipFile jar = new ZipFile(release.resolve("lib/hashdl.jar").toFile())) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", ""))
                  .filter(name -> name.endsWith(".class")))
          .allMatch(name -> packages.stream().anyMatch(name::startsWith));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          f                   | fmt
          check a.gql --f     | --format --fail-on
          run --format js     | json jsonl
          check --format = s  | sarif
          completion z        | zsh
          run a               | ''
          """)
  void bashCompletes(String typed, String offered) throws Exception {
    Shell.Done done =
        shell.run(
            ". ./completion; COMP_WORDS=(hashdl "
                + typed
                + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _hashdl; echo \"${COMPREPLY[*]}\"");
    assertThat(done).isEqualTo(new Shell.Done(0, offered + "\n", ""));
  }

  @Test
  void theCommitHooksFailOnAMistakeAndFormat() throws Exception {
    Files.writeString(home.resolve("wrong.gql"), "RETURN  y");
    List<Integer> statuses = new ArrayList<>();
    for (String line : Files.readAllLines(Shell.ROOT.resolve(".pre-commit-hooks.yaml"))) {
      if (line.strip().startsWith("entry: ")) {
        statuses.add(shell.run("'my tools'/" + line.split(": ", -1)[1] + " wrong.gql").status());
      }
    }
    assertThat(statuses).containsExactly(1, 0);
    assertThat(home.resolve("wrong.gql")).hasContent("RETURN y");
  }

  @Test
  void annotationsNameFilesFromTheWorkingDirectory() throws Exception {
    assertThat(
            shell
                .run(
                    "mkdir q; echo 'RETURN y' >q/a.gql; ./link check \"$(pwd -P)/q\" --format github")
                .out())
        .startsWith("::error file=q/a.gql,line=1,");
  }
}
