package org.hashdl.naive.gql;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A conjunct of a pattern, on its way to having all the values that it reads.
 *
 * @param actual for a property map, the value that the expression must equal
 * @param known the values so far of the pattern's variables that it reads
 * @param awaited the rest of those variables
 * @param depth how many of the iterations around it are still open
 */
record Condition(
    Site site, @Nullable Value actual, Map<String, Value> known, Set<String> awaited, int depth) {
  /** An expression with its scope. There is one for each place in the text. */
  static final class Site {
    final Expression expression;
    final Scope scope;
    final Set<String> reads = new HashSet<>();

    Site(Expression expression, Scope scope) {
      this.expression = expression;
      this.scope = scope;
      Syntax.mentions(expression).forEach(name -> reads.add(name.text()));
    }
  }

  /** The condition once it has learned those of its awaited variables that have a value here. */
  Condition learning(Function<String, @Nullable Value> values, int newDepth) {
    Map<String, Value> more = new HashMap<>(known);
    Set<String> rest = new HashSet<>();
    for (String name : awaited) {
      Value value = values.apply(name);
      if (value == null) {
        rest.add(name);
      } else {
        more.put(name, value);
      }
    }
    return new Condition(site, actual, more, rest, newDepth);
  }

  /** Whether it holds; the row has the variables that it has not learned. */
  boolean holds(Evaluation run, Row row) {
    Expressions expressions = new Expressions(run, site.scope);
    Row values = row.with(known);
    return actual == null
        ? expressions.holds(site.expression, values)
        : Comparison.equal(actual, expressions.value(site.expression, values)) == Value.Bool.TRUE;
  }
}
