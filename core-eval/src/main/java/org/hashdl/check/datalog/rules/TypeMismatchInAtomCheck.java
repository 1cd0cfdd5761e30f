package org.hashdl.check.datalog.rules;

import java.util.Iterator;
import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.Rule;

/**
 * {@code type-mismatch} for an argument that does not fit its column, in a body or an update's
 * head. Some cases are {@code boundary-type} or {@code invalid-graph}.
 */
record TypeMismatchInAtomCheck(ClauseModel clause) {
  void run() {
    Iterator<List<Type>> given = clause.argumentTypes().iterator();
    for (Literal literal : clause.body().literals()) {
      if (literal.formula() instanceof Atom atom) {
        List<Type> columns = given.next();
        for (int i = 0; i < columns.size(); i++) {
          argument(atom, i, columns.get(i), literal.negated());
        }
      }
    }
    Rule rule = clause.site().rule();
    GraphRelation relation = rule == null ? null : GraphPredicates.of(rule.head());
    if (rule != null && relation != null && clause.site().inUpdate()) {
      for (int i = 0; i < rule.head().arguments().size(); i++) {
        head(rule.head(), relation, i);
      }
    }
  }

  /** Under {@code not} a misfit is merely true, but a list can never be written out. */
  private void argument(Atom atom, int index, Type column, boolean negated) {
    Expression argument = atom.arguments().get(index);
    if (argument instanceof Expression.Variable || (negated && !column.isList())) {
      return;
    }
    Type type = clause.typeOf(argument);
    String need = "is " + column.describe();
    if (type.excludes(column)) {
      String help =
          "put a variable here, and compare what you need of it, such as a property or `id(x)`";
      mismatch(Code.TYPE_MISMATCH, atom, index, need, help);
    } else if (type.isElement() && type.elements().clash(column.elements()).isPresent()) {
      mismatch(Code.BOUNDARY_TYPE, atom, index, need, TypeMismatchInJoinCheck.NOTHING_IS_BOTH);
    }
  }

  private void head(Atom head, GraphRelation relation, int column) {
    Type type = clause.column(column);
    boolean id = column < GraphPredicates.elementColumns(relation);
    String need = id ? "needs an id" : column == 1 ? "needs a string" : "needs a value";
    if (id && !type.mayBeElement()) {
      String help =
          "a hash predicate makes an id for each row: with `A(x)` above the block, `#A(x, h)` binds `h`";
      mismatch(Code.TYPE_MISMATCH, head, column, need, help);
    } else if (!id && type.isList()) {
      String help = "store something about the list, such as `length(z)` or `sum(z.amount)`";
      mismatch(Code.TYPE_MISMATCH, head, column, need, help);
    } else if (!id && !type.mayBeValue()) {
      // An element here is the fault that a run would stop at, so it has the run's code.
      mismatch(Code.INVALID_GRAPH, head, column, need, "store one of its properties, or `id(x)`");
    }
  }

  private void mismatch(Code code, Atom atom, int column, String need, String help) {
    Expression argument = atom.arguments().get(column);
    String message =
        "%s is %s, but column %d of %s %s"
            .formatted(
                clause.code(argument.span()),
                clause.typeOf(argument).describe(),
                column + 1,
                Wording.code(atom.title()),
                need);
    clause.report(code, argument.span(), message, help);
  }
}
