package org.hashdl.check.datalog.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.Owners;
import org.hashdl.check.datalog.Snippets;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.InMemory;
import org.hashdl.engine.QueryResult;
import org.hashdl.graph.Graph;
import org.hashdl.graph.Schema;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/** What the checker infers of random bodies holds of every row that the engine finds. */
class ShapeInferenceTest {
  private static final int BODIES = Integer.getInteger("hashdl.bodies", 1500);

  private final Random random = new Random(1);

  @Test
  void noRowHasAShapeThatWasRuledOut() {
    int answered = 0;
    int ruledOut = 0;
    for (int i = 0; i < BODIES; i++) {
      String query = "?- " + pattern("x", "y", "z") + more() + ".";
      DatalogAnalysis analysis = Snippets.PLAIN.analyse("input \"owners\". " + query);
      if (analysis.diagnostics().stream().anyMatch(Diagnostic::isError)) {
        continue;
      }
      QueryResult result = InMemory.run(query, Owners.GRAPH).results().get(0);
      result.rows().forEach(row -> assertShapes(query, analysis, result.columns(), row));
      answered += result.rows().isEmpty() ? 0 : 1;
      // A warning about an optional part leaves the rest of the pattern its rows.
      if (!query.matches(".*[*|].*|.*\\)\\?.*")
          && analysis.diagnostics().stream().anyMatch(d -> d.code() == Code.IMPOSSIBLE_PATTERN)) {
        assertThat(result.rows()).as(query).isEmpty();
        ruledOut++;
      }
    }
    assertThat(answered).isGreaterThan(BODIES / 10);
    assertThat(ruledOut).isGreaterThan(BODIES / 20);
  }

  private static void assertShapes(
      String query, DatalogAnalysis analysis, List<String> columns, List<Value> row) {
    Graph graph = Owners.GRAPH;
    NameScope variables = analysis.clauses().get(0).variables();
    for (int i = 0; i < columns.size(); i++) {
      ElementInfo inferred = variables.bindings().get(columns.get(i)).type().elements();
      List<Schema.Shape> shapes = analysis.graphs().shapesIn(inferred, 0);
      for (Value item :
          row.get(i) instanceof Value.Array list ? list.items() : List.of(row.get(i))) {
        int index = graph.indexOf(item);
        assertThat(shapes)
            .as("%s in %s", columns.get(i), query)
            .anyMatch(s -> s.kind() == graph.kind(index) && s.labels().equals(graph.labels(index)));
      }
    }
  }

  private String more() {
    return switch (random.nextInt(5)) {
      case 0 -> ", " + pattern("y", pick("x", "w"), "u");
      case 1 -> ", src(e, " + pick("x", "y") + "), tgt(e, " + pick("x", "y", "w") + ")";
      case 2 -> ", " + pick("src", "tgt") + "(e, y), [e" + edgeLabel() + "]";
      default -> "";
    };
  }

  private String pattern(String from, String to, String mark) {
    return random.nextInt(3) == 0
        ? "trail {%s}(%s, %s)".formatted(regex(mark, 3), from, to)
        : "trail (%s%s) (_)%s(_) (%s)".formatted(from, nodeLabel(), regex(mark, 2), to);
  }

  private String regex(String mark, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 7)) {
      case 0 -> "(" + pick("_", mark) + nodeLabel() + ")";
      case 1 -> "[" + pick("", "", "^") + pick("_", mark) + edgeLabel() + "]";
      case 2 -> "(" + regex(mark, depth - 1) + " | " + regex(mark, depth - 1) + ")";
      case 3 -> "(" + regex(mark, depth - 1) + "(_))" + pick("*", "+", "?", "{2}", "{1,2}");
      default -> regex(mark, depth - 1) + regex(mark, depth - 1);
    };
  }

  private String nodeLabel() {
    return pick("", "", "", "", ":Person", ":Admin", ":Account", ":!Person");
  }

  private String edgeLabel() {
    return pick("", "", ":Owns", ":Pays", ":Knows", ":Tagged", ":!Owns");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
