package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.hashdl.engine.InMemory;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/** Every way to ask for chains of edges with increasing values gives the same pairs of ends. */
final class IncreasingChainsTest {
  private static final List<String> DATALOG =
      List.of(
          """
          Chain(x, y) :- (x) (_) [a] <a.v = a.v> ((_) [b] <a.v < b.v> [a])* (_) (y).
          ?- Chain(x, y).
          """,
          """
          Step(e, x, y) :- src(e, x), tgt(e, y), e.v = e.v.
          Then(e, f) :- Step(e, _, n), Step(f, n, _).
          update {
            node(e) :- Step(e, _, _).
            prop(e, "v", e.v) :- Step(e, _, _).
            edge(h) :- #Then(_, _, h).
            src(h, e) :- #Then(e, _, h).
            tgt(h, f) :- #Then(_, f, h).
          }
          Chain(x, y) :- (e) ((m) [_] (n) <m.v < n.v>)* (f), Step(e, x, _), Step(f, _, y).
          ?- Chain(x, y).
          """);

  private static final List<String> GQL =
      List.of(
          """
          MATCH COLLAPSE (s) ( (-[x]->()-[y]-> WHERE x.v < y.v)+ | -[z WHERE z.v IS NOT NULL]-> ) (t)
          RETURN DISTINCT s, t
          """,
          """
          MATCH COLLAPSE ACCUMULATE
            (s) -[a WHERE a.v IS NOT NULL]-> ( () -[b WHERE a.v < b.v]-> -[a]-> )* (t)
          RETURN DISTINCT s, t
          """,
          """
          MATCH COLLAPSE ACCUMULATE
            (s) -[a WHERE a.v IS NOT NULL]-> ( () -[b WHERE a.v < b.v]-> -[a]-> )* (t)
          RETURN s, t, count(*) AS paths GROUP BY s, t NEXT RETURN s, t
          """,
          """
          CREATE NODE (:Step, v: e.v) FROM MATCH -[e]-> WHERE e.v IS NOT NULL
          MATCH (m:Step), (n:Step)
          CREATE EDGE (m) -[:Then]-> (n) FROM ROW WHERE m@e.destination = n@e.source
          MATCH (x:Step) ( (m) -[:Then]-> (n) WHERE m.v < n.v )* (y)
          RETURN DISTINCT x@e.source AS s, y@e.destination AS t
          """);

  @Test
  void allFormulationsAgreeWithAScanInOrderOfValue() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      Graph graph = SampleGraphs.random(random, 1 + random.nextInt(7), random.nextInt(16), false);
      World world = World.of(graph);
      Set<String> expected = scan(graph);
      for (String program : DATALOG) {
        assertThat(World.rows(InMemory.run(program, graph)))
            .as("seed %d: %s", seed, program)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
      for (String query : GQL) {
        assertThat(World.rows(world.run(query)))
            .as("seed %d: %s", seed, query)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  private static Set<String> scan(Graph graph) {
    Set<String> pairs = new TreeSet<>();
    for (int start = 0; start < graph.nodeCount(); start++) {
      Set<Integer> reached = new HashSet<>(Set.of(start));
      for (long value = 0; value < 5; value++) {
        Set<Integer> earlier = Set.copyOf(reached);
        for (int edge = graph.nodeCount(); edge < graph.size(); edge++) {
          if (graph.property(edge, "v").equals(Value.of(value))
              && earlier.contains(graph.source(edge))) {
            reached.add(graph.target(edge));
            pairs.add(graph.element(start) + ", " + graph.element(graph.target(edge)));
          }
        }
      }
    }
    return pairs;
  }
}
