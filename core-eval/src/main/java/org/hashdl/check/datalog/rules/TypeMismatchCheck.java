package org.hashdl.check.datalog.rules;

import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;

/**
 * {@code type-mismatch} for an operand that is a list, an element or a value in the wrong place.
 */
record TypeMismatchCheck(ClauseModel clause, NameScope variables) {
  static void run(ClauseModel clause) {
    clause
        .terms()
        .forEach(term -> new TypeMismatchCheck(clause, term.variables()).term(term.item()));
    clause
        .comparisons()
        .forEach(c -> new TypeMismatchCheck(clause, c.variables()).compare(c.item()));
    for (ClauseModel.Regex regex : clause.regexes()) {
      Expression cost = regex.cost();
      if (cost != null) {
        new TypeMismatchCheck(clause, regex.marks()).needsValue(cost, "`cheapest by`");
      }
    }
  }

  private void term(Expression term) {
    if (term instanceof Expression.Property property) {
      if (variables.typeOf(property.owner()).isValue()) {
        mismatch(
            property.owner(),
            "only elements have properties",
            "put a space after the `.` if it ends the rule");
      }
    } else if (term instanceof Expression.Call call) {
      DatalogFunction function = call.function();
      if (function != null && call.operands().size() == 1) {
        call(function, call.operands().get(0));
      }
    } else {
      // In `x + y`, one error teaches enough.
      for (Expression operand : term.operands()) {
        if (!variables.typeOf(operand).mayBeValue()) {
          needsValue(operand, "arithmetic");
          break;
        }
      }
    }
  }

  private void call(DatalogFunction function, Expression argument) {
    String name = "`" + function.id() + "`";
    Type type = variables.typeOf(argument);
    switch (function) {
      case LENGTH, FIRST, LAST -> needsListOrArray(argument, name);
      case SUM, MIN, MAX, AVG -> aggregate(function, argument);
      case ID -> {
        if (!type.mayBeElement()) {
          mismatch(
              argument,
              name + " needs an element",
              type.isList() ? takeOne(argument) : "only nodes, edges and hash ids have an id");
        }
      }
      default -> needsValue(argument, name);
    }
  }

  private void aggregate(DatalogFunction function, Expression argument) {
    String need = "`" + function.id() + "` needs a property of a list";
    String form = "`" + function.id() + "(z.amount)`";
    if (argument instanceof Expression.Property property) {
      if (variables.typeOf(property.owner()).isElement()) {
        mismatch(
            property.owner(),
            need,
            noList(
                "it works along one path, not over rows: mark a list inside a regex, and write "
                    + form));
      }
    } else if (!mayBeArray(variables.typeOf(argument))) {
      mismatch(argument, need, noList("name a list and a key, as in " + form));
    }
  }

  private void compare(Compare compare) {
    Type left = variables.typeOf(compare.left());
    Type right = variables.typeOf(compare.right());
    if (compare.operator() == Compare.Operator.IN) {
      if (left.isList()) {
        mismatch(compare.left(), "`in` needs one item on its left", takeOne(compare.left()));
      } else {
        needsListOrArray(compare.right(), "the right side of `in`");
      }
    } else if (left.excludes(right) && (left.isList() || right.isList())) {
      Expression list = left.isList() ? compare.left() : compare.right();
      mismatch(
          list, "it is compared with " + (left.isList() ? right : left).describe(), takeOne(list));
    }
  }

  private void needsListOrArray(Expression term, String user) {
    Type type = variables.typeOf(term);
    if (!type.mayBeList() && !mayBeArray(type)) {
      mismatch(
          term,
          user + " needs a list or an array",
          noList("the lists are the variables inside a regex, not its boundaries"));
    }
  }

  private void needsValue(Expression term, String user) {
    if (!variables.typeOf(term).mayBeValue()) {
      mismatch(
          term,
          user + " needs a value",
          "read a property, as in " + Wording.code(text(term) + ".amount"));
    }
  }

  private static boolean mayBeArray(Type type) {
    return type.mayBeValue() && !type.values().scalar();
  }

  private String noList(String inBody) {
    boolean inCondition =
        clause.regexes().stream().anyMatch(regex -> regex.marks().equals(variables));
    return inCondition
        ? "in a condition or a cost, a variable is the one element that it marked last; use the list in the body"
        : inBody;
  }

  private String takeOne(Expression list) {
    return "take one element with "
        + Wording.code("last(" + text(list) + ")")
        + ", or each with "
        + Wording.code("item in " + text(list));
  }

  private String text(Expression term) {
    return clause.text(term.span());
  }

  private void mismatch(Expression term, String need, String help) {
    Diagnostic error =
        clause.diagnostic(
            Code.TYPE_MISMATCH,
            term.span(),
            clause.code(term.span()) + " is " + variables.typeOf(term).describe() + ", but " + need,
            help);
    if (help.equals(takeOne(term))) {
      String last = "last(" + text(term) + ")";
      error = error.withFix("Take " + Wording.code(last), term.span(), last);
    }
    NameScope.Binding binding = variables.bindingOf(term);
    clause.report(
        binding == null || binding.variable().equals(term)
            ? error
            : error.withRelated(binding.variable().span(), "it is bound here"));
  }
}
