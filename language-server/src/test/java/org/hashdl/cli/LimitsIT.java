package org.hashdl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Each limit refuses within a heap of 512 MB, and says how it is raised. */
@DisabledOnOs(OS.WINDOWS)
class LimitsIT {
  private static final String TRAILS = "?- trail (x) ((_)[e](_))+ (y), length(e) ";

  @TempDir Path folder;

  @Test
  void aSourcePastALimitIsRefusedByCheckAndLeftAloneByFmt() throws Exception {
    int deep = 100_000;
    Map<String, String> sources = new TreeMap<>();
    sources.put("sourceBytes.hashdl", "A(1).\n".repeat(3_000_000));
    sources.put("sourceBytes.gql", "RETURN 1;\n".repeat(2_000_000));
    sources.put("nesting.hashdl", "?- x = " + "(".repeat(deep) + "1" + ")".repeat(deep) + ".");
    sources.put("nesting.chain.hashdl", "?- x = 1" + " + 1".repeat(deep) + ".");
    sources.put("nesting.gql", "RETURN " + "[".repeat(deep) + "]".repeat(deep));
    sources.put("nesting.signs.gql", "RETURN " + "NOT ".repeat(deep) + "TRUE");
    sources.put("repetition.hashdl", "?- (x) ((_)[_](_)){10001} (y).");
    sources.put("repetition.gql", "MATCH (x)->{1,99999999999999999999}(y) RETURN x");
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Files.writeString(folder.resolve(source.getKey()), source.getValue());
    }
    Shell.Done checked = new Shell(folder).run("hashdl check . --format github");
    assertThat(checked.status()).isOne();
    assertThat(checked.out().lines())
        .zipSatisfy(
            sources.keySet(),
            (line, name) ->
                assertThat(line)
                    .contains(
                        "file=" + name, "limit-exceeded", "limits." + name.split("\\.", -1)[0]));
    Shell.Done formatted = new Shell(folder).run("hashdl fmt . --check");
    assertThat(formatted.out()).isEmpty();
    assertThat(formatted.err().lines().filter(line -> line.startsWith("error[limit-exceeded]")))
        .hasSize(sources.size());
  }

  @Test
  void aRunIsStoppedAtItsTime() throws Exception {
    assertRefused(TRAILS + "* 1 > 1000.", "--timeout 0.5", "raise `--timeout`");
  }

  @Test
  void aRunIsStoppedWhenMemoryIsShort() throws Exception {
    assertRefused(TRAILS + "< 1000.", "", "-Xmx");
  }

  private void assertRefused(String program, String options, String remedy) throws Exception {
    Files.writeString(folder.resolve("a.hashdl"), program);
    Files.writeString(
        folder.resolve("g.csv"),
        IntStream.range(0, 49)
            .mapToObj(i -> "\nn" + i / 7 + ",n" + i % 7)
            .collect(Collectors.joining("", "source,target", "")));
    Shell.Done done = new Shell(folder).run("hashdl run a.hashdl --graph g.csv " + options);
    assertThat(done.err()).contains("error[limit-exceeded]", remedy).doesNotContain("java.lang");
    assertThat(done.out()).isEmpty();
    assertThat(done.status()).isOne();
  }
}
