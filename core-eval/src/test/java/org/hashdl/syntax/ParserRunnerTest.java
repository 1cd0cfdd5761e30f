package org.hashdl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.junit.jupiter.api.Test;

class ParserRunnerTest {
  @Test
  void thePredictionCacheStartsAfreshOncePastItsBound() {
    ParserRunner bounded = new ParserRunner(DatalogParser._ATN, 1);
    ParserRunner roomy = new ParserRunner(DatalogParser._ATN);
    ParserRunner fresh = new ParserRunner(DatalogParser._ATN);
    List.of(bounded, roomy)
        .forEach(
            parsing ->
                parse(parsing, "?- trail (x) ((_)[e:A|B]<e.k > 1>(_))+ (y), n = -abs(1 + 2)."));
    List.of(bounded, roomy, fresh).forEach(parsing -> parse(parsing, "?- A(x)."));
    assertThat(bounded.cachedStates())
        .isEqualTo(fresh.cachedStates())
        .isLessThan(roomy.cachedStates());
  }

  private static void parse(ParserRunner parsing, String query) {
    parsing.parse(
        new DatalogParser(
            Tokens.stream(new DatalogLexer(new SourceCharStream(query)).getAllTokens())),
        DatalogParser::queryStatement);
  }
}
