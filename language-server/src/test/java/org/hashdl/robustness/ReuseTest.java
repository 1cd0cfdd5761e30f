package org.hashdl.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hashdl.api.Language;
import org.hashdl.check.Analysis;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.ast.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A clean statement is checked again when an edit elsewhere changes what it rests on. */
class ReuseTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DATALOG | A(x) :- node(x). ?- A(x), node(x). | :- node | :- edge | boundary-type
          DATALOG | A(x) :- node(x). B(x) :- A(x). ?- B(x), x.owner = "a". | :- node | :- edge | unknown-property
          DATALOG | A(1). ?- A(x). | A(1) | A(1, 2) | arity
          DATALOG | import "a". ?- Hop(x, y). | import "a" | Hip(1) | unknown-predicate
          DATALOG | A(1). A(2). ?- A(x). | A(2). | /* A(2). | syntax
          DATALOG | A(z) :- (_) (_)[z](_) (_). ?- A(x), n = length(x). | (_) (_)[z] | (z) (_)[_] | type-mismatch
          DATALOG | N(x) :- node(x). update { node(x) :- N(x). lab(x, "L") :- N(x). } ?- (x:L). | "L" | "M" | unknown-label
          DATALOG | N(x) :- node(x). update { node(x) :- N(x). lab(x, "L") :- N(x). } | { node(x) :- N(x) | { node(h) :- #N(_, h) | foreign-element
          GQL | RETURN 1; INSERT (:New); MATCH (n:New) RETURN n | (:New) | (:Old) | unknown-label
          GQL | USE bank RETURN 1; USE bank RETURN 2; RETURN 3 | bank | other | unreadable-input
          """)
  void anEditReachesTheStatementsThatRestOnIt(
      Language language, String text, String old, String replacement, String code) {
    SourceFile first = new SourceFile("main", null, text);
    assertThat(codes(first, language)).isEmpty();
    SourceFile second = first.edited(text.replace(old, replacement));
    assertThat(codes(second, language)).containsExactly(code);
    assertThat(codes(second.edited("\n" + text), language)).isEmpty();
  }

  @Test
  void aRuleBeforeTheEditKeepsItsTree() {
    SourceFile first = new SourceFile("main", null, "A(x) :- node(x). B(1).");
    Rule before = (Rule) DatalogSyntax.parse(first, Limits.DEFAULT).items().get(0);
    Rule after =
        (Rule)
            DatalogSyntax.parse(first.edited("A(x) :- node(x). B(2)."), Limits.DEFAULT)
                .items()
                .get(0);
    assertThat(after.bodies()).isSameAs(before.bodies());
  }

  private static List<String> codes(SourceFile source, Language language) {
    Analysis analysis =
        language == Language.GQL
            ? GqlAnalysis.of(source, new World(0).inputs)
            : DatalogAnalysis.of(source, new World(0).inputs);
    return analysis.diagnostics().stream().map(found -> found.code().id()).toList();
  }
}
