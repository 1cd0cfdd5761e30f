package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;
import static org.hashdl.check.gql.Snippets.one;

import java.util.List;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.Snippets;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.junit.jupiter.api.Test;

class ExpressionChecksTest {
  @Test
  void functionsAreKnownAndGetTheirArguments() {
    fix("RETURN «sqr»(4)", "unknown-function", "RETURN sqrt(4)");
    fix("MATCH (a) RETURN «collect»(a)", "unknown-function", "MATCH (a) RETURN collect_list(a)");
    fix(
        "MATCH p = (a) RETURN «length»(p)",
        "unknown-function",
        "MATCH p = (a) RETURN path_length(p)");
    assertThat(one("RETURN «power»('a')", "arity").message())
        .isEqualTo("`power` takes 2 arguments, but has 1");
    check("RETURN «sum»(), «upper»('a', 'b'), «same»()", "arity", "arity", "arity");
  }

  @Test
  void typesThatTheTextRulesOutAreErrors() {
    String code = "type-mismatch";
    check("MATCH (a) WHERE «a» RETURN a", code);
    check("FOR x IN «1» RETURN x", code);
    check("MATCH p = (a) RETURN «p».name", code);
    check("MATCH (a) RETURN path_length(«a»)", code);
    check("MATCH (a) RETURN «a» + a", code);
    check("MATCH (a)-[e]->() RETURN «a» IS DIRECTED", code);
    check("RETURN upper(«1 + 1»)", code);
    check("MATCH (a)-[e]->{1,2}() RETURN sum(«e»)", code);
    assertThat(one("MATCH -[e]->{1,2} WHERE «e.amount» > 5 RETURN e", code).help())
        .contains("quantifier");
    check("MATCH (a) RETURN upper(a.name), NULL + 1, $p.k");
    check("MATCH -[e WHERE e.amount > 5]->{1,2} WHERE e.amount = [50] RETURN sum(e.amount * 2)");
  }

  @Test
  void aggregatesStandWhereThereAreRows() {
    String code = "invalid-aggregate";
    check("MATCH (a) WHERE «count(*)» > 1 RETURN a", code);
    check("MATCH -[e WHERE «sum(e.amount)» > 1]->{1,2} RETURN e", code);
    check("MATCH (a) ORDER BY «count(a)» RETURN a", code);
    check("MATCH (a) RETURN max(«count(a)»)", code);
    check("MATCH (a) RETURN count(*) AS n ORDER BY max(«n»)", code);
    check("MATCH (a) RETURN count(*) AS n GROUP BY «n»", code);
    check("MATCH (a) RETURN a GROUP BY «count(*)»", code);
    check("MATCH (a) RETURN LET x = 2 IN sum(«x») END", code);
    check("MATCH (a) RETURN CASE count(*) WHEN 1 THEN sum(LET x = 2 IN x END) END");
  }

  @Test
  void groupsHaveOneValueOfWhatIsRead() {
    String code = "invalid-aggregate";
    check("MATCH (a) RETURN «a.value» + count(*)", code);
    check("MATCH (a) RETURN a.name, «a.value» GROUP BY a.name", code);
    check("MATCH (a) RETURN a.name, count(*) ORDER BY «a.value»", code);
    check("MATCH (a) RETURN DISTINCT a.name ORDER BY «a.value»", code);
    check("MATCH (a) RETURN a, a.value + count(*) ORDER BY a.name");
    check("MATCH (a) RETURN a.name AS a, count(*) GROUP BY a ORDER BY a");
    check("MATCH (a)-[e]->{1,2}() RETURN a.name, sum(e.amount) ORDER BY a.value");
  }

  @Test
  void anAggregateRangesOverItsGroupVariables() {
    GqlAnalysis analysis =
        Snippets.analyse("MATCH (a)-[e]->{1,2}() RETURN max(sum(e.k)), min(size(e))");
    Clause.Return result =
        (Clause.Return) analysis.program().items().get(0).query().clauses().get(1);
    assertThat(
            result.items().stream()
                .flatMap(item -> item.value().flattened().stream())
                .filter(Expression.Aggregate.class::isInstance)
                .map(aggregate -> analysis.groupVariables((Expression.Aggregate) aggregate)))
        .containsExactly(List.of(), List.of("e"), List.of());
  }

  @Test
  void columnsSuitWhereTheyGo() {
    String code = "invalid-columns";
    check("RETURN 1 AS a, 2 AS «a»", code);
    check("MATCH (a) RETURN *, «a»", code);
    check("RETURN 1 AS a UNION «RETURN 1 AS b» NEXT RETURN b", code);
    check("RETURN «VALUE { RETURN 1, 2 }»", code);
    check("MATCH (a) CALL { RETURN 1 AS «a» } RETURN a", code);
    check("MATCH () «RETURN *»", code);
    check(
        "MATCH (a) CALL { MATCH (a)->(b) RETURN a, b } FILTER EXISTS { MATCH () RETURN * } RETURN *");
  }
}
