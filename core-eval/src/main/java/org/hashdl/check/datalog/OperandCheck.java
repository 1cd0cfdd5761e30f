package org.hashdl.check.datalog;

import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Term;

/**
 * {@code type-mismatch} for an operand that is a list, an element or a value in the wrong place.
 */
record OperandCheck(Clause clause, Variables variables) {
  static void run(Clause clause) {
    clause.terms().forEach(term -> new OperandCheck(clause, term.variables()).term(term.item()));
    clause.comparisons().forEach(c -> new OperandCheck(clause, c.variables()).compare(c.item()));
  }

  private void term(Term term) {
    if (term instanceof Term.Property property) {
      if (variables.kindOf(property.owner()).isValue()) {
        mismatch(
            property.owner(),
            "only elements have properties",
            "put a space after the `.` if it ends the rule");
      }
    } else if (term instanceof Term.Call call) {
      Function function = call.function();
      if (function != null && call.operands().size() == 1) {
        call(function, call.operands().get(0));
      }
    } else {
      // In `x + y`, one error teaches enough.
      for (Term operand : term.operands()) {
        if (!variables.kindOf(operand).mayBeValue()) {
          needsValue(operand, "arithmetic");
          break;
        }
      }
    }
  }

  private void call(Function function, Term argument) {
    String name = "`" + function.id() + "`";
    Kind type = variables.kindOf(argument);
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

  private void aggregate(Function function, Term argument) {
    String need = "`" + function.id() + "` needs a property of a list";
    String form = "`" + function.id() + "(z.amount)`";
    if (argument instanceof Term.Property property) {
      if (variables.kindOf(property.owner()).isElement()) {
        mismatch(
            property.owner(),
            need,
            noList(
                "it works along one path, not over rows: mark a list inside a regex, and write "
                    + form));
      }
    } else if (!mayBeArray(variables.kindOf(argument))) {
      mismatch(argument, need, noList("name a list and a key, as in " + form));
    }
  }

  private void compare(Compare compare) {
    Kind left = variables.kindOf(compare.left());
    Kind right = variables.kindOf(compare.right());
    if (compare.operator() == Compare.Operator.IN) {
      if (left.isList()) {
        mismatch(compare.left(), "`in` needs one item on its left", takeOne(compare.left()));
      } else {
        needsListOrArray(compare.right(), "the right side of `in`");
      }
    } else if (left.excludes(right) && (left.isList() || right.isList())) {
      Term list = left.isList() ? compare.left() : compare.right();
      mismatch(
          list, "it is compared with " + (left.isList() ? right : left).describe(), takeOne(list));
    }
  }

  private void needsListOrArray(Term term, String user) {
    Kind type = variables.kindOf(term);
    if (!type.mayBeList() && !mayBeArray(type)) {
      mismatch(
          term,
          user + " needs a list or an array",
          noList("the lists are the variables inside a regex, not its boundaries"));
    }
  }

  private void needsValue(Term term, String user) {
    if (!variables.kindOf(term).mayBeValue()) {
      mismatch(
          term,
          user + " needs a value",
          "read a property, as in " + Wording.code(text(term) + ".amount"));
    }
  }

  private static boolean mayBeArray(Kind type) {
    return type.mayBeValue() && !type.values().scalar();
  }

  private String noList(String inBody) {
    boolean inCondition =
        clause.regexes().stream().anyMatch(regex -> regex.marks().equals(variables));
    return inCondition
        ? "in a condition, a variable is the one element that it marked last; use the list in the body"
        : inBody;
  }

  private String takeOne(Term list) {
    return "take one element with "
        + Wording.code("last(" + text(list) + ")")
        + ", or each with "
        + Wording.code("item in " + text(list));
  }

  private String text(Term term) {
    return clause.text(term.span());
  }

  private void mismatch(Term term, String need, String help) {
    Diagnostic error =
        clause.diagnostic(
            Code.TYPE_MISMATCH,
            term.span(),
            clause.code(term.span()) + " is " + variables.kindOf(term).describe() + ", but " + need,
            help);
    if (help.equals(takeOne(term))) {
      String last = "last(" + text(term) + ")";
      error = error.withFix("Take " + Wording.code(last), term.span(), last);
    }
    Variables.Binding binding = variables.bindingOf(term);
    clause.report(
        binding == null || binding.variable().equals(term)
            ? error
            : error.withRelated(binding.variable().span(), "it is bound here"));
  }
}
