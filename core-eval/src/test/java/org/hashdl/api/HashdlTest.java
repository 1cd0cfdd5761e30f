package org.hashdl.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.hashdl.api.Programs.HASHDL;
import static org.hashdl.api.Programs.codes;
import static org.hashdl.api.Programs.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HashdlTest {
  @TempDir Path folder;

  @BeforeEach
  void writeGraphs() throws IOException {
    write("data/ab.csv", "source,target\na,b\n");
    write("data/cd.csv", "source,target\nc,d\n");
  }

  @Test
  void pathsStartFromTheFileThatHoldsThem() throws IOException {
    write("lib/inner.hashdl", "N(x) :- node(x).");
    write("lib/outer.hashdl", "import \"inner.hashdl\".");
    assertThat(
            rows(
                file(
                    "app/a.hashdl", "input \"../data\". import \"../lib/outer.hashdl\". ?- N(x).")))
        .containsExactly("a", "b", "c", "d");
  }

  @Test
  void givenGraphsReplaceInputButNotUse() throws IOException {
    List<String> given = List.of("data/cd.csv");
    assertThat(rows(file("a.hashdl", "input \"missing.csv\". ?- node(x).").graphs(given)))
        .containsExactly("c", "d");
    assertThat(rows(file("a.gql", "MATCH (x) RETURN x").graphs(given))).containsExactly("c", "d");
    assertThat(rows(file("a.gql", "USE \"data/ab.csv\" MATCH (x) RETURN x").graphs(given)))
        .containsExactly("a", "b");
  }

  @Test
  void theNearestSettingsGiveNamesTheDefaultGraphAndParameters() throws IOException {
    write("hashdl.json", "not read");
    write(
        "app/hashdl.json",
        "{\"graphs\": {\"g\": \"../data/cd.csv\"}, \"defaultGraph\": \"../data/ab.csv\", \"params\": {\"p\": 1, \"q\": 2}}");
    assertThat(rows(file("app/deep/a.gql", "USE g MATCH (x) RETURN x"))).containsExactly("c", "d");
    assertThat(
            rows(
                file("app/deep/a.hashdl", "?- src(_, x), p = $p, q = $q.")
                    .parameter("q", Value.of(3))))
        .containsExactly("a, 1, 3");
  }

  @Test
  void aMappingAlsoHoldsForTheFileNamedByItsPath() throws IOException {
    write("bare.csv", "1,2\n");
    write(
        "hashdl.json",
        "{\"graphs\": {\"g\": {\"file\": \"bare.csv\", \"columns\": [\"to\", \"from\"]}}}");
    assertThat(rows(file("a.hashdl", "input \"bare.csv\". ?- src(e, x).")))
        .containsExactly("e:1, 2");
  }

  @Test
  void eachLanguageReadsTheGraphThatTheOtherBuilds() throws IOException {
    write("first.gql", "USE \"data/ab.csv\" INSERT (:New {k: 7})");
    write(
        "second.hashdl",
        "input \"first.gql\". K(k) :- (x:New), k = x.k. update { node(h) :- #K(_, h). }");
    assertThat(rows(file("third.gql", "USE \"second.hashdl\" MATCH (x) RETURN x")))
        .containsExactly("#K(7)");
    assertThat(
            HASHDL.loadGraph(List.of("second.hashdl", "data/cd.csv"), folder).graph().nodeCount())
        .isEqualTo(3);
  }

  @Test
  void checkingRunsNoInputProgram() throws IOException {
    write("failing.hashdl", "A(x) :- x = 9223372036854775807 + 1. update { node(h) :- #A(_, h). }");
    Request user = file("a.hashdl", "input \"failing.hashdl\". ?- node(x).");
    assertThat(HASHDL.check(user).diagnostics()).isEmpty();
    assertThat(HASHDL.run(user).diagnostics())
        .extracting(Diagnostic::code, found -> found.location().file().name())
        .containsExactly(tuple(Code.ARITHMETIC, "failing.hashdl"));
  }

  @Test
  void circlesAreErrorsThatShowTheCircle() throws IOException {
    write("b.gql", "USE \"a.hashdl\" MATCH (x) RETURN x");
    assertThat(onlyMessage(file("a.hashdl", "input \"b.gql\". ?- node(x).")))
        .contains("inputs are circular", "a.hashdl` → `b.gql` → ");
    write("b.hashdl", "import \"a.hashdl\".");
    assertThat(onlyMessage(file("a.hashdl", "import \"b.hashdl\". ?- x = 1.")))
        .contains("circular");
    assertThat(onlyMessage(file("a.hashdl", "import \"a.hashdl\". ?- x = 1.")))
        .contains("circular");
  }

  @Test
  void twoWaysToOneImportAreNoCircle() throws IOException {
    write("base.hashdl", "A(1).");
    write("left.hashdl", "import \"base.hashdl\".");
    assertThat(rows(file("a.hashdl", "import \"left.hashdl\". import \"base.hashdl\". ?- A(x).")))
        .containsExactly("1");
  }

  @Test
  void aGraphIsKeptUntilItsFileChanges() throws IOException {
    Supplier<Graph> load = () -> HASHDL.loadGraph(List.of("data/ab.csv"), folder).graph();
    assertThat(load.get()).isSameAs(load.get());
    write("data/ab.csv", "source,target\na,b\nb,c\n");
    assertThat(load.get().edgeCount()).isEqualTo(2);
  }

  @Test
  void aRunWithAStaticErrorDoesNotStart() throws IOException {
    Outcome outcome = HASHDL.run(file("a.hashdl", "?- x = 1.\n?- Missing(x)."));
    assertThat(outcome.failed()).isTrue();
    assertThat(outcome.results()).isEmpty();
  }

  @Test
  void anIgnoreCommentSilencesItsLineAndTheNextButNoError() throws IOException {
    String program =
        """
        input "data/ab.csv".
        // hashdl-ignore unknown-property, unknown-label
        ?- (x:A).
        ?- (x:B).
        ?- (x:C). // hashdl-ignore unknown-label

        ?- (x:D), y = "// hashdl-ignore unknown-label".
        ?- Missing(x). // hashdl-ignore unknown-predicate
        """;
    assertThat(Programs.serious(HASHDL.check(file("a.hashdl", program)).diagnostics()))
        .extracting(found -> found.location().line())
        .containsExactly(4, 7, 8);
  }

  @Test
  void settingsChangeSeveritiesButLeaveErrors() throws IOException {
    write("hashdl.json", "{\"diagnostics\": {\"unknown-label\": \"error\", \"syntax\": \"off\"}}");
    assertThat(HASHDL.run(file("a.hashdl", "input \"data\". ?- (x:A).")).failed()).isTrue();
    assertThat(codes(file("a.hashdl", "?- ."))).containsExactly("syntax");
  }

  @Test
  void sourcesAreDecodedLikeDataAndHeldToTheirLimit() throws IOException {
    Path path = folder.resolve("a.hashdl");
    assertThat(rows(Request.ofFile(Files.writeString(path, "?- x = \"é\".", UTF_16))))
        .containsExactly("\"é\"");
    assertThat(rows(Request.ofFile(Files.writeString(path, "?- x = \"é\".", ISO_8859_1))))
        .containsExactly("\"é\"");
    assertThat(
            onlyMessage(
                Request.ofFile(Files.writeString(path, "// Ã©\n?- x = \"é\".", ISO_8859_1))))
        .contains("line 2: the byte 0xE9");
    write("hashdl.json", "{\"limits\": {\"sourceBytes\": 5}}");
    assertThat(codes(file("a.hashdl", "?- x = 1."))).containsExactly("limit-exceeded");
  }

  @Test
  void aRunEndsOnATimeoutOrWhenItIsCancelled() throws IOException {
    write("loops.csv", "source,target\n" + "a,a\n".repeat(30));
    Request endless =
        file("a.hashdl", "input \"loops.csv\". ?- trail (x) ((_)[e](_))+ (y).").countOnly();
    assertThat(onlyMessage(endless.timeout(Duration.ofMillis(200))))
        .contains("time limit of 0.2 seconds");
    Host cancelling =
        new Host() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> HASHDL.run(endless.host(cancelling)))
        .isInstanceOf(CancellationException.class);
  }

  private static String onlyMessage(Request request) {
    List<Diagnostic> found = Programs.serious(HASHDL.run(request).diagnostics());
    assertThat(found).as(() -> Programs.text(found)).hasSize(1);
    return found.get(0).message();
  }

  private Request file(String name, String text) throws IOException {
    return Request.ofFile(write(name, text)).directory(folder);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
