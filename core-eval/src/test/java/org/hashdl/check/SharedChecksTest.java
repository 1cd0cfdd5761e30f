package org.hashdl.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.plan.Direction;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.value.ValueType;
import org.junit.jupiter.api.Test;

class SharedChecksTest {
  private final Schema schema = schema();

  private static Schema schema() {
    GraphBuilder graph = new GraphBuilder();
    int person = graph.addNode(List.of("Person"), Map.of());
    int account = graph.addNode(List.of("Account"), Map.of());
    graph.addEdge(person, account, true, List.of("Owns"), Map.of());
    graph.addEdge(person, person, false, List.of("Knows"), Map.of());
    graph.addEdge(person, account, true, List.of("Owns"), Map.of());
    return Schema.of(graph.buildWithIds(List.of("p", "a"), List.of("e", "f", "g")));
  }

  private List<Schema.Shape> having(String label) {
    return schema.matching(null, new LabelFilter.Named(label));
  }

  private Hop hop(List<Schema.Shape> from, String label, Direction way) {
    return new Hop(
        from, having(label), Set.of(way), schema.matching(ElementKind.NODE, LabelFilter.ANY));
  }

  @Test
  void theSchemaKnowsWhatEdgesConnect() {
    assertThat(having("Owns").get(0).ends())
        .containsExactly(new Schema.Ends(Set.of("Person"), Set.of("Account"), true));
    assertThat(having("Knows").get(0).ends())
        .containsExactly(new Schema.Ends(Set.of("Person"), Set.of("Person"), false));
  }

  @Test
  void aHopIsNarrowedOrRuledOut() {
    assertThat(hop(having("Person"), "Owns", Direction.FORWARD).narrowed().to())
        .isEqualTo(having("Account"));
    Hop backwards = hop(having("Account"), "Owns", Direction.FORWARD);
    assertThat(backwards.isRuledOut()).isTrue();
    assertThat(backwards.isReversed()).isTrue();
    assertThat(backwards.connections()).isEqualTo("`Owns` edges lead from `Person` to `Account`");
    assertThat(hop(having("Person"), "Knows", Direction.FORWARD).remedy())
        .containsExactly(Direction.UNDIRECTED);
    assertThat(hop(having("Unknown"), "Owns", Direction.FORWARD).isRuledOut()).isFalse();
  }

  @Test
  void onlyALikelyMisspellingHasANearestName() {
    List<String> functions = List.of("sin", "sum", "local_time");
    assertThat(Spelling.nearestFunction("sign", functions)).isEmpty();
    assertThat(Spelling.nearestFunction("smu", functions)).contains("sum");
    assertThat(Spelling.nearestFunction("localTime", functions)).contains("local_time");
    assertThat(Spelling.nearest("id", List.of("ip"))).isEmpty();
    assertThat(Spelling.nearest("ID", List.of("id"))).contains("id");
  }

  @Test
  void aDayWithoutQuotesIsGivenThem() {
    SourceFile file = new SourceFile("test.hashdl", null, "t > 2026-01-31");
    Operand time = new Operand(file.at(new Span(0, 1)), Set.of(ValueType.DATETIME));
    Operand day = new Operand(file.at(new Span(4, 14)), Set.of(ValueType.INTEGER));
    assertThat(SchemaChecks.comparable(time, day, LiteralAdvice.DATALOG).orElseThrow().help())
        .endsWith("write `date(\"2026-01-31\")`");
  }
}
