package org.hashdl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.junit.jupiter.api.Test;

class ParsingTest {
  @Test
  void thePredictionCacheStartsAfreshOncePastItsBound() {
    Parsing bounded = new Parsing(DatalogParser._ATN, 1);
    Parsing roomy = new Parsing(DatalogParser._ATN);
    Parsing fresh = new Parsing(DatalogParser._ATN);
    List.of(bounded, roomy)
        .forEach(
            parsing ->
                parse(parsing, "?- trail (x) ((_)[e:A|B]<e.k > 1>(_))+ (y), n = -abs(1 + 2)."));
    List.of(bounded, roomy, fresh).forEach(parsing -> parse(parsing, "?- A(x)."));
    assertThat(bounded.cachedStates())
        .isEqualTo(fresh.cachedStates())
        .isLessThan(roomy.cachedStates());
  }

  private static void parse(Parsing parsing, String query) {
    parsing.parse(
        new DatalogParser(Tokens.stream(new DatalogLexer(new SourceChars(query)).getAllTokens())),
        DatalogParser::queryStatement);
  }
}
