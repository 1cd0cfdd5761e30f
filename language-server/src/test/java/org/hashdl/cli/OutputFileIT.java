package org.hashdl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever ends the writing, a file is the old one or the whole new one, and no draft is left. */
@EnabledOnOs(OS.LINUX)
class OutputFileIT {
  private static final int EDGES = 100_000;

  @TempDir Path folder;
  private Shell shell;
  private Path output;

  @BeforeEach
  void writeFiles() throws IOException {
    shell = new Shell(folder);
    output =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("g.json"), "old");
    Files.writeString(folder.resolve("a.hashdl"), "input \"g.csv\".\n?- edge(e).\n");
    Files.writeString(
        folder.resolve("g.csv"),
        IntStream.range(0, EDGES)
            .mapToObj(i -> "\na" + i + ",b")
            .collect(Collectors.joining("", "source,target", "")));
  }

  /** A limit on the size of files fails a write in the same way as a full disk. */
  @ParameterizedTest
  @ValueSource(strings = {"out/g.json", "out/g.graphml", "out/g.csv"})
  void aFullDisk(String file) throws Exception {
    Shell.Done done = shell.run("ulimit -f 64; hashdl graph g.csv --output " + file);
    assertThat(done.err()).contains("cannot write `" + file).doesNotContain("Exception");
    assertThat(done.status()).isOne();
    assertThat(output).hasContent("old");
    assertThat(folder.resolve("out").toFile().list()).containsExactly("g.json");
  }

  @Test
  void aFullDiskWhileFormatting() throws Exception {
    String messy = "A( 1 ).\n".repeat(1000);
    Path program = Files.writeString(folder.resolve("out/a.hashdl"), messy);
    Shell.Done done = shell.run("ulimit -f 2; hashdl fmt out");
    assertThat(done.err()).contains("cannot format `out/a.hashdl`");
    assertThat(program).hasContent(messy);
    assertNoDraft();
  }

  @Test
  void aFullDiskBehindStandardOutputIsAFailure() throws Exception {
    Shell.Done done = shell.run("hashdl run a.hashdl >/dev/full");
    assertThat(done.err()).startsWith("hashdl: cannot write the output").hasLineCount(1);
    assertThat(done.status()).isOne();
  }

  @Test
  void aClosedPipe() throws Exception {
    Shell.Done done = shell.run("hashdl run a.hashdl --output out/g.json --format csv | head -n 1");
    assertThat(done).isEqualTo(new Shell.Done(0, "e\n", ""));
    assertWhole();
    assertNoDraft();
  }

  /** The signal comes as soon as the draft is seen; on a quick machine that may be too late. */
  @Test
  void controlC() throws Exception {
    Shell.Done done =
        shell.run(
            """
            set -m
            "${java[@]}" graph g.csv --output out/g.json >/dev/null &
            while kill -0 $! 2>/dev/null && ! compgen -G 'out/.[a-z]*' >/dev/null; do sleep 0.01; done
            kill -INT $! 2>/dev/null
            wait $!
            """);
    assertThat(done.status()).isIn(0, 130);
    assertThat(done.err()).doesNotContain("Exception");
    if (!Files.readString(output).equals("old")) {
      assertWhole();
    }
    assertNoDraft();
  }

  private void assertWhole() throws Exception {
    assertThat(shell.run("hashdl graph out/g.json --format json").out())
        .contains("\"edges\":" + EDGES);
  }

  private void assertNoDraft() {
    assertThat(folder.resolve("out")).isDirectoryNotContaining("glob:**/out/.*");
  }
}
