package org.hashdl.syntax.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.junit.jupiter.api.Test;

class DatalogSyntaxTest {
  private static Program parse(String text) {
    Program program = DatalogSyntax.parse(new SourceFile("main", null, text), Limits.DEFAULT);
    assertThat(program.diagnostics()).isEmpty();
    return program;
  }

  private static Formula formula(String literal) {
    return ((Query) parse("?- " + literal + ".").items().get(0)).body().literals().get(0).formula();
  }

  private static String shape(Expression term) {
    if (term instanceof Expression.Arithmetic both) {
      return "(" + shape(both.left()) + " " + both.operator() + " " + shape(both.right()) + ")";
    }
    if (term instanceof Expression.Negate negate) {
      return "-(" + shape(negate.operand()) + ")";
    }
    if (term instanceof Expression.Property property) {
      return shape(property.owner()) + "[" + property.key().text() + "]";
    }
    return term instanceof Expression.Constant constant
        ? ValueText.quoted(constant.value())
        : ((Expression.Variable) term).name();
  }

  @Test
  void operatorsBindAsUsual() {
    Compare compare = (Compare) formula("a - b - c * -d.k % 2 < -5 - -(1)");
    assertThat(shape(compare.left()))
        .isEqualTo("((a SUBTRACT b) SUBTRACT ((c MULTIPLY -(d[k])) MODULO 2))");
    assertThat(shape(compare.right())).isEqualTo("(-5 SUBTRACT -(1))");
  }

  @Test
  void decodesConstantsAndKeys() {
    Atom atom =
        (Atom) formula("A(-9223372036854775808, 1e3, 007, \"\\u00e9\\n\\/\\\"🏦\", x.`a``b`)");
    assertThat(atom.arguments().subList(0, 4))
        .extracting(term -> ((Expression.Constant) term).value())
        .containsExactly(
            Value.of(Long.MIN_VALUE), Value.of(1000.0), Value.of(7), Value.of("é\n/\"🏦"));
    assertThat(shape(atom.arguments().get(4))).isEqualTo("x[a`b]");
  }

  @Test
  void labelsBindNotThenAndThenOr() {
    LabelFilter a = new LabelFilter.Named("A");
    LabelFilter in = new LabelFilter.Named("in");
    assertThat(((PathPattern) formula("(x:!A & in | A)")).start().labels().filter())
        .isEqualTo(
            new LabelFilter.Either(
                List.of(new LabelFilter.All(List.of(new LabelFilter.Not(a), in)), a)));
  }

  @Test
  void conditionsBindNotThenAndThenOr() {
    PathPattern pattern = (PathPattern) formula("(x) <not 1 = 1 and 2 = 2 or 3 = 3> (y)");
    Condition or = ((PathExpr.Test) pattern.regex()).condition();
    assertThat(or).isInstanceOf(Condition.Or.class);
    assertThat(or.operands().get(0)).isInstanceOf(Condition.And.class);
    assertThat(or.operands().get(0).operands().get(0)).isInstanceOf(Condition.Not.class);
  }

  @Test
  void boundariesAreNoPartOfAUnion() {
    PathPattern pattern = (PathPattern) formula("(x) (a) | (b){2,} [e]");
    assertThat(pattern.regex()).isInstanceOf(PathExpr.Union.class);
    assertThat(pattern.regex().listVariables()).containsExactly("a", "b");
    assertThat(pattern.end().kind()).isEqualTo(ElementKind.EDGE);
    PathExpr.Repeat repeat = (PathExpr.Repeat) pattern.regex().parts().get(1);
    assertThat(List.of(repeat.min(), repeat.max())).containsExactly(2, PathExpr.Repeat.UNBOUNDED);
  }

  @Test
  void aQueryHasItsOwnVariablesAsColumns() {
    String text =
        "?- not (b) (_)[local](_) (_), { (z)<exists { [inner] }> }(a, b), A(_hidden, _, n).";
    assertThat(((Query) parse(text).items().get(0)).columns()).containsExactly("b", "z", "a", "n");
  }

  @Test
  void docCommentsStandDirectlyAboveTheirRule() {
    Program program =
        parse(
            "\uFEFF/// One\r\n// aside\r\n/// two.\r\nA(1). /// no\r\nB(1).\r\n/// far\r\n\r\nC(1).");
    assertThat(program.items())
        .extracting(item -> ((Rule) item).doc())
        .containsExactly("One\ntwo.", "", "");
    assertThat(program.comments()).hasSize(5);
  }
}
