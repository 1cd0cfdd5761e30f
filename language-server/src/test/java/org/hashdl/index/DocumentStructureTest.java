package org.hashdl.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.FoldingRanges;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.Occurrence;
import org.hashdl.features.OutlineEntry;
import org.hashdl.features.Renaming;
import org.hashdl.features.SelectionRanges;
import org.hashdl.features.Signature;
import org.hashdl.source.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentStructureTest {
  private static final String DATALOG =
      """
      import "a.hashdl".
      import "b.hashdl".
      /// Two lines
      /// of comment.
      A(x, z) :-
        (x) ((_)[z]
             (_))+ (y).
      A(x, z) :- B(x, z).
      ?- A(x, _).
      update {
        node(x) :-
          A(x, _).
        lab(x, "L") :- node(x).
      }
      """;
  private static final String GQL =
      """
      -- Rich people
      -- and their banks
      MATCH (a)
      CALL {
        MATCH (a)->(b)
        RETURN b
      }
      RETURN a,
        b;
      INSERT (:Bank)
      """;

  @TempDir Path folder;

  private Project in(String language, String snippet) {
    return new Project(folder).open("main." + language, snippet);
  }

  private static String describe(List<OutlineEntry> entries) {
    return entries.stream()
        .map(
            entry ->
                entry.name()
                    + (entry.children().isEmpty() ? "" : " { " + describe(entry.children()) + " }"))
        .collect(Collectors.joining("; "));
  }

  @Test
  void outlines() {
    assertThat(describe(in("hashdl", DATALOG).features().outline()))
        .isEqualTo(
            "import \"a.hashdl\"; import \"b.hashdl\"; A; ?- A(x, _).; update { node(x); lab(x, \"L\") }");
    assertThat(describe(in("gql", GQL).features().outline()))
        .isEqualTo("Rich people { a; b }; INSERT (:Bank) { Bank }");
  }

  @Test
  void folds() {
    assertThat(folds(in("hashdl", DATALOG)))
        .containsExactly(
            "0-1 IMPORTS", "2-3 COMMENT", "4-6 CODE", "5-6 CODE", "9-12 CODE", "10-11 CODE");
    assertThat(folds(in("gql", GQL)))
        .containsExactly("0-1 COMMENT", "2-8 CODE", "3-5 CODE", "7-8 CODE");
  }

  private static Stream<String> folds(Project project) {
    return FoldingRanges.of(project.features()).stream()
        .map(fold -> fold.firstLine() + "-" + fold.lastLine() + " " + fold.kind());
  }

  @Test
  void selectionsGrowAlongTheTree() {
    assertThat(selections(in("hashdl", "?- A(1 + ‸x.k, y), B(y). ")))
        .containsExactly(
            "x",
            "x.k",
            "1 + x.k",
            "1 + x.k, y",
            "(1 + x.k, y)",
            "A(1 + x.k, y)",
            "A(1 + x.k, y), B(y)",
            "?- A(1 + x.k, y), B(y).",
            "?- A(1 + x.k, y), B(y). ");
    assertThat(selections(in("gql", "MATCH (a)-[e‸:T]->(b) RETURN a;")))
        .containsExactly(
            "e",
            "e:T",
            "[e:T]",
            "-[e:T]->",
            "(a)-[e:T]->(b)",
            "MATCH (a)-[e:T]->(b)",
            "MATCH (a)-[e:T]->(b) RETURN a",
            "MATCH (a)-[e:T]->(b) RETURN a;");
  }

  private static Stream<String> selections(Project project) {
    return SelectionRanges.at(project.features(), project.cursor).stream()
        .map(project.file().document().source()::text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      hashdl => A(x, n) :- node(x), n = 1. ?- A(‸            => A(x: node, n: integer) at 0
      hashdl => A(x, n) :- node(x), n = 1. ?- #A(y, abs(1), ‸ => #A(x: node, n: integer, h: id) at 2
      hashdl => ?- prop(x, "a,(", ‸v).                      => prop(element, key, value) at 2
      hashdl => ?- lab(x, sum(z.‸                           => sum(z.k) at 0
      hashdl => ?- src(e, (1 + ‸                            => src(edge, node) at 1
      hashdl => ?- src(e, x)‸                               => none
      hashdl => ?- src(e, . ?- (‸                           => none
      gql    => RETURN POWER(2, ‸                           => power(number, number): number at 1
      gql    => RETURN coalesce(1, [2, 3], ‸4)              => coalesce(value...): value at 0
      gql    => RETURN left([1, ‸                           => left(value, count): value at 0
      gql    => RETURN abs(; MATCH (‸                       => none
      """)
  void signatures(String language, String snippet, String expected) {
    Project project = in(language, snippet);
    assertThat(
            Signature.at(project.features(), project.cursor)
                .map(call -> call.signature().label() + " at " + call.argument())
                .orElse("none"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      hashdl => A(x, «z») :- trail (x) ((_)[«z»]<«z».ts > 1>(_))+ (y). ?- A(x, «l»), e = last(«l»).
      hashdl => ?- (x) (_)[«e»] <exists { («x»)[_] }> (_) (y
      gql    => MATCH (a) ((«b»)-[«e» WHERE «e».ts > 1]->()){1,2} (c)-[f]->() RETURN «e» AS «g», f, size(«b») AS n
      gql    => MATCH ACCUMULATE (s)-[«e»]->(«m»)-[«e»]->(t) RETURN s, «e»
      """)
  void listVariablesAreToldFromTheOthers(String language, String snippet) {
    Project project = in(language, snippet);
    project.assertMarked(
        project.file().symbols().occurrences().stream()
            .filter(Occurrence::list)
            .map(found -> project.file().at(found.span()))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      hashdl => A(x⟦node⟧, z⟦list of edges⟧, length(z)⟦integer⟧, 1, x.k) :- (x) (_)[z](_) (_).
      hashdl => A(1). B(h⟦id of #A⟧) :- #A(_, h). ?- edge(e⟦edge⟧), src(e, _n), (x:L) [z] [f].
      gql    => MATCH p = (a)-[e]->{1,2}() RETURN a⟦node⟧, e AS f⟦list of edges⟧, p⟦path⟧, count(*)⟦integer⟧, 1, a.k
      """)
  void kindsOfColumnsAreHinted(String language, String expected) {
    Project project = in(language, expected.replaceAll("⟦.*?⟧", ""));
    List<Diagnostic.Edit> hints =
        project.features().kindHints().stream()
            .map(
                hint ->
                    new Diagnostic.Edit(
                        new Span(hint.offset(), hint.offset()), "⟦" + hint.kind() + "⟧"))
            .toList();
    assertThat(Renaming.apply(project.text(), hints)).isEqualTo(expected);
  }

  @Test
  void everyPrefixOfAProgramGetsSoundAnswers() {
    Project project = new Project(folder);
    Map.of("main.hashdl", DATALOG, "main.gql", GQL)
        .forEach(
            (name, text) ->
                IntStream.rangeClosed(0, text.length())
                    .forEach(end -> assertSound(project.open(name, text.substring(0, end) + "‸"))));
  }

  private static void assertSound(Project project) {
    LanguageFeatures file = project.features();
    assertNested(file.outline(), new Span(0, project.cursor));
    assertThat(SelectionRanges.at(file, project.cursor)).endsWith(new Span(0, project.cursor));
    assertThat(FoldingRanges.of(file)).allMatch(fold -> fold.firstLine() < fold.lastLine());
    assertThat(file.kindHints()).allMatch(hint -> hint.offset() <= project.cursor);
    assertThat(Signature.at(file, project.cursor).stream()).allMatch(call -> call.argument() >= 0);
    file.symbols()
        .at(project.cursor)
        .ifPresent(
            found ->
                assertThat(project.navigator().references(project.cursor, true))
                    .contains(project.file().at(found.span())));
  }

  /** VS Code rejects a whole outline if a name is empty or a range is outside its parent's. */
  private static void assertNested(List<OutlineEntry> entries, Span outer) {
    for (OutlineEntry entry : entries) {
      assertThat(entry.name()).isNotBlank();
      assertThat(outer.through(entry.span())).isEqualTo(outer);
      assertThat(entry.span().through(entry.title())).isEqualTo(entry.span());
      assertNested(entry.children(), entry.span());
    }
  }
}
