package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.api.Programs.HASHDL;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainTest {
  @ParameterizedTest
  @MethodSource("org.hashdl.api.ConformanceTest#cases")
  void everySoundProgramHasAPlanInWords(String name) {
    Request request = Request.ofFile(ConformanceTest.CASES.resolve(name));
    String plan = HASHDL.explain(request).plan();
    if (HASHDL.check(request).failed()) {
      assertThat(plan).isNull();
    } else {
      // This is how a record or an enum would show that the printer has passed it on as it is.
      assertThat(plan).isNotBlank().doesNotContainPattern("[A-Z]\\w+\\[\\w+=|[A-Z]+_[A-Z]+");
    }
  }

  @Test
  void showsFromWhichEndAPatternIsSearched() {
    assertThat(
            HASHDL.explain(Programs.datalog("?- (x) (_) ([:T] (_))* (y), y.k = 1 + 2 * 3.")).plan())
        .contains(
            "y.k = (1 + (2 * 3))",
            "search backward from y to x",
            "pattern () (~[:T]~> ())*",
            "lists no path");
  }

  @Test
  void showsSubqueriesBelowTheStepThatAsksThem() {
    String query =
        "MATCH (x:A|B) FILTER EXISTS { (x)<-[e]-(y) } RETURN x.k AS k, count(*) AS n ORDER BY n DESC LIMIT 3";
    assertThat(HASHDL.explain(Programs.gql(query)).plan())
        .contains(
            "node x:A|B",
            "exists(subquery 1)\n    subquery 1\n      ",
            "count(*)",
            "descending",
            "limit 3");
  }
}
