package org.hashdl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String GRAPH = "source,target,n\na,b,1\nb,c,2\n";

  @TempDir Path folder;

  private record Done(int status, String out, String err) {}

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("g.csv"), GRAPH);
    Files.writeString(
        folder.resolve("good.hashdl"),
        "input \"g.csv\".\nN(n) :- edge(e), n = e.n.\n?- N(n).\n?- node(x).\n");
    Files.writeString(folder.resolve("doubtful.hashdl"), "input \"g.csv\".\n?- (x:Nobody).\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("deep")).resolve("bad.gql"), "RETURN y\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run ~/good.hashdl --format count           | 2/3/
          run ~/good.hashdl --format count --limit 1 | 1/1/
          run ~/good.hashdl --format csv             | n/1/2//x/a/b/c/
          run ~/good.hashdl --show N --format jsonl  | {"n":1}/{"n":2}/
          run ~/good.hashdl --show N                 | n/-/1/2/(2 rows)/
          """)
  void printsResultsOnStandardOutput(String call, String lines) {
    Done done = hashdl(call, "");
    assertThat(done.out()).isEqualTo(lines.replace('/', '\n'));
    assertThat(done.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          check ~/doubtful.hashdl                   | 0 | 0 errors, 1 warning
          check ~/doubtful.hashdl --fail-on warning | 1 | 0 errors, 1 warning
          check ~                                   | 1 | Checked 3 files: 1 error, 1 warning
          run ~/doubtful.hashdl                     | 0 | warning[unknown-label]
          run ~/deep/bad.gql                        | 1 | error[unbound-variable]
          run ~/good.hashdl --graph ~/h.csv         | 1 | did you mean `g.csv`?
          graph ~/h.csv                             | 1 | there is no such file
          run                                       | 2 | Missing required parameter
          rnu x                                     | 2 | Did you mean `run`?
          run ~/none.hashdl                         | 2 | there is no file
          run ~/good.hashdl --format xml            | 2 | --format
          run ~/good.hashdl --show M                | 2 | `M`
          run ~/good.hashdl --param x               | 2 | NAME=VALUE
          run ~/good.hashdl --limit -1              | 2 | negative
          run ~/good.hashdl --timeout 0             | 2 | more than 0
          run ~/good.hashdl --output ~/g.pdf        | 2 | must end in .json
          run - --graph -                           | 2 | only once
          explain list-jion                         | 2 | did you mean `list-join`?
          """)
  void exitsByTheKindOfFailure(String call, int status, String message) {
    Done done = hashdl(call, "");
    assertThat(done.err()).contains(message).doesNotContain("Exception");
    assertThat(done.status()).isEqualTo(status);
  }

  @Test
  void aFailedRunStillPrintsJsonAndLeavesTheOutputFileAlone() throws IOException {
    Path output = Files.writeString(folder.resolve("out.json"), "old");
    Done done =
        hashdl("run - --format json --output ~/out.json", "?- x = 9223372036854775807 + 1.");
    assertThat(done.out())
        .startsWith("{\"results\":[]")
        .contains("\"file\":\"<stdin>\"", "\"code\":\"arithmetic\"");
    assertThat(done.status()).isOne();
    assertThat(output).hasContent("old");
  }

  @Test
  void readsEitherLanguageFromStandardInputWithParameters() {
    String call = "run - --graph ~/g.csv --param least=2 --param who=Ann --format csv";
    assertThat(hashdl(call, "?- edge(e), e.n >= $least, w = $who.").out())
        .isEqualTo("e,w\n2,Ann\n");
    assertThat(hashdl(call, "// GQL\nmatch -[e where e.n >= $least]-> return e, $who as w").out())
        .isEqualTo("e,w\n2,Ann\n");
  }

  @Test
  void convertsAGraphFromStandardInput() {
    assertThat(hashdl("graph - --output ~/g.json", GRAPH).out()).startsWith("3 nodes, 2 edges\n");
    assertThat(hashdl("graph ~/g.json --format json", ""))
        .isEqualTo(hashdl("graph ~/g.csv --format json", ""));
    assertThat(hashdl("graph ~/g.json --format json", "").out())
        .startsWith("{\"nodes\":3,\"edges\":2,");
  }

  @Test
  void explainsAProgramOrACode() {
    assertThat(hashdl("explain ~/good.hashdl", "").out())
        .contains("predicate N", "query in line 4\n  node x  [~3 rows]\n");
    assertThat(hashdl("explain list-join", "").out()).startsWith("# ").contains("list-join");
    assertThat(hashdl("explain", "").out().lines()).contains("syntax", "unchecked-seam");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void formattingKeepsTheEncodingAndTheLineEnds(String encoding, boolean marked)
      throws IOException {
    String mark = marked ? "\uFEFF" : "";
    Charset charset = Charset.forName(encoding);
    Path file =
        Files.writeString(folder.resolve("a.hashdl"), mark + "A( \"é\" ). B(1).\r\n", charset);
    assertThat(hashdl("fmt ~ --check", "")).isEqualTo(new Done(1, file + "\n", ""));
    assertThat(hashdl("fmt ~", "")).isEqualTo(new Done(0, "", ""));
    assertThat(Files.readString(file, charset)).isEqualTo(mark + "A(\"é\").\r\nB(1).\r\n");
    assertThat(hashdl("fmt ~ --check", "")).isEqualTo(new Done(0, "", ""));
  }

  @Test
  void formatsStandardInputAndReportsWhatItLeftAlone() {
    assertThat(hashdl("fmt -", "return  1  as n")).isEqualTo(new Done(0, "return 1 as n\n", ""));
    Done broken = hashdl("fmt -", "A( 1 ).\nB( 2 ,).\n");
    assertThat(broken.out()).isEqualTo("A(1).\nB( 2 ,).\n");
    assertThat(broken.err()).contains("error[syntax]", "<stdin>:2:");
    assertThat(broken.status()).isOne();
  }

  @Test
  void formattingGoesOnPastAFileThatIsNoText() throws IOException {
    Path binary = Files.write(folder.resolve("a.gql"), new byte[] {'a', 'b', 0, 1});
    Path messy = Files.writeString(folder.resolve("b.gql"), "RETURN  1");
    Done done = hashdl("fmt ~", "");
    assertThat(done.err()).contains("cannot format `" + binary, "not a text file");
    assertThat(done.status()).isOne();
    assertThat(binary).hasSize(4);
    assertThat(Files.readString(messy)).isEqualTo("RETURN 1\n");
  }

  @Test
  void sarifDescribesItsRulesFromTheirPages() {
    assertThat(hashdl("check ~ --format sarif", "").out())
        .contains("\"markdown\": \"# unbound-variable", "\"ruleId\": \"unknown-label\"");
  }

  @Test
  void aProfileGoesToStandardErrorAndIntoJson() {
    Done table = hashdl("run ~/good.hashdl --profile --format count", "");
    assertThat(table.out()).isEqualTo("2\n3\n");
    assertThat(table.err())
        .containsPattern("good.hashdl:2 +N +2 +\\d")
        .containsPattern("good.hashdl:4 +query +3 +\\d");
    assertThat(hashdl("run ~/good.hashdl --profile --format json", "").out())
        .contains("\"profile\":[", "\"line\":4,\"title\":\"query\",\"rows\":3,\"nanoseconds\":");
    assertThat(hashdl("run ~/good.hashdl --format json", "").out()).doesNotContain("profile");
  }

  /** Makes a call in which {@code ~} stands for the test's folder. */
  private Done hashdl(String call, String input) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args =
        Arrays.stream(call.split(" ", -1))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new);
    int status =
        HashdlCommand.execute(
            new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false), args);
    return new Done(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
