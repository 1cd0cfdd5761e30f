package org.hashdl.check.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.hashdl.api.Programs;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.testing.FakeInputs;

/**
 * Checks GQL text against test-workspace/graphs/loops.json. In a snippet, «» marks each
 * diagnostic's range.
 */
public final class Snippets {
  public static final String GRAPH = "graphs/loops.json";

  /** Starts a snippet that reads a graph in which each label has its own keys and edges. */
  public static final String TYPED = "USE '../core-eval/src/test/resources/gql/typed.json' ";

  private Snippets() {}

  /** Asserts that the diagnostics are these, in order, at the marked ranges. */
  public static List<Diagnostic> check(String marked, String... codes) {
    String text = unmarked(marked);
    List<Diagnostic> found = diagnostics(text);
    StringBuilder actual = new StringBuilder(text);
    for (int i = found.size() - 1; i >= 0; i--) {
      Span span = found.get(i).location().span();
      actual.insert(span.end(), '»').insert(span.start(), '«');
    }
    assertThat(actual + " " + found.stream().map(each -> each.code().id()).toList())
        .as(() -> Programs.text(found))
        .isEqualTo(marked + " " + List.of(codes));
    return found;
  }

  public static Diagnostic one(String marked, String code) {
    return check(marked, code).get(0);
  }

  /** Asserts what the first quick fix gives, and that this has no diagnostic. */
  public static void fix(String marked, String code, String fixed) {
    assertThat(applied(one(marked, code), 0)).isEqualTo(fixed);
    check(fixed);
  }

  public static List<Diagnostic> diagnostics(String text) {
    return Programs.HASHDL.check(Programs.gql(text, GRAPH)).diagnostics();
  }

  public static String applied(Diagnostic diagnostic, int fix) {
    StringBuilder text = new StringBuilder(diagnostic.location().file().text());
    diagnostic.fixes().get(fix).edits().stream()
        .sorted(Comparator.comparing((Diagnostic.Edit edit) -> edit.span().start()).reversed())
        .forEach(edit -> text.replace(edit.span().start(), edit.span().end(), edit.replacement()));
    return text.toString();
  }

  /** Analyses without a graph. */
  public static GqlAnalysis analyse(String text) {
    return GqlAnalysis.of(new SourceFile("test.gql", null, text), inputs(Schema.UNKNOWN, true));
  }

  public static Inputs inputs(Schema schema, boolean hasDefaultGraph) {
    return FakeInputs.of(reference -> schema).withDefaultGraph(hasDefaultGraph);
  }

  private static String unmarked(String marked) {
    return marked.replace("«", "").replace("»", "");
  }
}
