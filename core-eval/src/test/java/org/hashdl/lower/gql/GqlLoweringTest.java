package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Engine;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.Graph;
import org.hashdl.lower.Selection;
import org.hashdl.plan.Plan;
import org.hashdl.testing.FakeEnvironment;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class GqlLoweringTest {
  private final World world =
      new World(Map.of("", SampleGraphs.people(), "pets", SampleGraphs.pets()), Map.of());

  @Test
  void oneQueryGetsTheGraphAndInsertionsOfEarlierOnesButNotTheirErrors() {
    String file =
        """
        USE pets MATCH (p) RETURN 1 / 0 AS failing;
        INSERT (p:Pet {name: 'Kit'}) RETURN p;
        SELECT 1 AS unsupported;
        MATCH (p:Pet) RETURN p.name AS name;
        RETURN 1 / 0 AS failing
        """;
    assertThat(World.rows(runOne(file, 3))).containsExactly("\"Rex\"", "\"Tom\"", "\"Kit\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"MATCH (p:Admin) DETACH DELETE p", "SESSION SET GRAPH pets"})
  void oneQueryDoesNotRunOnAGraphThatAnEarlierOneShouldHaveChanged(String earlier) {
    Outcome outcome = runOne(earlier + "; MATCH (p) RETURN p", 1);
    assertThat(outcome.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.UNSUPPORTED);
  }

  @Test
  void theFinalGraphHoldsOnlyWhatWasKept() {
    GqlAnalysis analysis =
        world.analyze(
            """
            USE pets CREATE NODE (:Tag, name: p.name) FROM MATCH (p)
            MATCH (t:Tag {name: 'Tom'}) INSERT (t) RETURN t
            """);
    Outcome outcome = world.run(analysis, new Selection.GraphOnly());
    Graph graph = Objects.requireNonNull(outcome.graph());
    assertThat(outcome.results()).isEmpty();
    assertThat(graph.size()).isEqualTo(3);
    assertThat(graph.labels(2)).containsExactly("Tag");
    assertThat(graph.property(2, "name")).isEqualTo(Value.of("Tom"));
  }

  @Test
  void columnsAreNamedByTheirText() {
    Outcome outcome = world.run("MATCH (p:Admin) RETURN p, p.age + 1, count(*) AS n");
    assertThat(outcome.results().get(0).columns()).containsExactly("p", "p.age + 1", "n");
  }

  @Test
  void aRunErrorPointsAtItsExpressionAndNamesTheValue() {
    Diagnostic error =
        world.run("MATCH (p:Admin) RETURN 1 + abs(p.name) AS v").diagnostics().get(0);
    assertThat(error.location().text()).isEqualTo("abs(p.name)");
    assertThat(error.message()).isEqualTo("expected a number, but found the string \"Bob\"");
  }

  @Test
  void thereAreNoPredicatesToSelect() {
    Selection selection = new Selection.Predicates(List.of("A"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GqlLowering.lower(world.analyze("RETURN 1"), selection, Map.of()));
  }

  /** The graph has a cycle, so a search that listed paths would find infinitely many. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "RETURN DISTINCT x, y",
        "RETURN count(DISTINCT y) AS n, min(y.age) AS m",
        "RETURN x GROUP BY x",
        "RETURN y LIMIT 1",
        "RETURN x, e NEXT LET name = x.name RETURN DISTINCT name",
        "ORDER BY y.name FILTER x <> y OPTIONAL MATCH (y)->+(z) RETURN DISTINCT z",
        "CALL { MATCH (y)->+(z) RETURN z } RETURN DISTINCT z",
        "RETURN y UNION MATCH (y) RETURN y",
        "RETURN y EXCEPT MATCH (y:Admin)->+() RETURN y",
        "RETURN y UNION ALL MATCH (y) RETURN y NEXT RETURN DISTINCT y",
        "WHERE EXISTS { (y)-[f]->+(x) } RETURN DISTINCT y"
      })
  void pathsAreNotListedWhereDuplicatesCannotMatter(String rest) {
    assertThat(World.rows(world.run("MATCH p = (x)-[e]->+(y) " + rest))).isNotEmpty();
  }

  @Test
  void aCreateJoinsOnItsCondition() {
    GqlAnalysis analysis =
        world.analyze(
            """
            CREATE NODE (:T) FROM MATCH -[e]->
            MATCH (m:T), (n:T) CREATE EDGE (m)-[:Then]->(n) FROM ROW WHERE m@e.destination = n@e.source
            MATCH -[t:Then]-> RETURN count(*) AS n
            """);
    Plan plan = GqlLowering.lower(analysis, new Selection.Everything(), Map.of());
    assertThat(Engine.explain(plan, new FakeEnvironment(name -> Graph.EMPTY, name -> null, 100)))
        .contains("seek node");
  }

  @Test
  void theFirstRowsOfALongSortAreThoseOfTheWholeSort() {
    World large = World.of(SampleGraphs.random(new Random(1), 5000, 0, false));
    String sorted = "MATCH (n) RETURN n, n.v AS v ORDER BY v DESC NULLS LAST";
    assertThat(World.rows(large.run(sorted + " OFFSET 700 LIMIT 300")))
        .isEqualTo(World.rows(large.run(sorted)).subList(700, 1000));
  }

  private Outcome runOne(String file, int query) {
    GqlAnalysis analysis = world.analyze(file);
    return world.run(analysis, new Selection.One(analysis.statements().get(query)));
  }
}
