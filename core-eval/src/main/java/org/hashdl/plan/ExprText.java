package org.hashdl.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.value.DataType;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/** Writes expressions on one line. A subquery gets a number, and its steps are kept for later. */
final class ExprText {
  /** The steps that an expression refers to as {@code subquery N}. */
  record Subquery(int number, Expr source) {}

  private final List<Subquery> waiting = new ArrayList<>();
  private int subqueries;

  /** The subqueries that were met since the last call. */
  List<Subquery> takeSubqueries() {
    List<Subquery> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }

  String of(Expr expr) {
    if (expr instanceof Expr.Constant constant) return ValueText.quoted(constant.value());
    if (expr instanceof Expr.Variable variable) return variable.name();
    if (expr instanceof Expr.Parameter parameter) return "$" + parameter.name();
    if (expr instanceof Expr.Property read) return operand(read.owner()) + "." + read.key();
    if (expr instanceof Expr.Compare compare)
      return operand(compare.left())
          + " "
          + symbol(compare.operator())
          + " "
          + operand(compare.right());
    if (expr instanceof Expr.And and) return connected(and.operands(), " and ", "true");
    if (expr instanceof Expr.Or or) return connected(or.operands(), " or ", "false");
    if (expr instanceof Expr.Not not) return "not " + operand(not.operand());
    if (expr instanceof Expr.Holds holds) return of(holds.operand());
    if (expr instanceof Expr.Call call) return call(call);
    if (expr instanceof Expr.Plainest) return "plainest(" + list(expr.operands()) + ")";
    if (expr instanceof Expr.Each each)
      return "[" + of(each.body()) + " for " + each.variable() + " in " + of(each.value()) + "]";
    if (expr instanceof Expr.Exists exists) return "exists(" + subquery(exists) + ")";
    if (expr instanceof Expr.Scalar scalar)
      return "value(" + scalar.variable() + " of " + subquery(scalar) + ")";
    if (expr instanceof Expr.Continues path)
      return "exists { " + new RegexText(this).of(path.regex()) + " }";
    if (expr instanceof Expr.Let let)
      return "let " + let.variable() + " = " + of(let.value()) + " in " + of(let.body()) + " end";
    if (expr instanceof Expr.Case choice) return choice(choice);
    if (expr instanceof Expr.Struct struct) return struct(struct);
    if (expr instanceof Expr.Fold fold)
      return of(fold.aggregation()) + " over (" + String.join(", ", fold.lists()) + ")";
    if (expr instanceof Expr.Cast cast)
      return "cast(" + of(cast.operand()) + " as " + type(cast.type()) + ")";
    if (expr instanceof Expr.IsTyped test)
      return operand(test.operand()) + " is typed " + type(test.type());
    Expr.HasLabels test = (Expr.HasLabels) expr;
    return operand(test.operand()) + " is " + RegexText.node("", test.labels());
  }

  String of(Aggregation aggregation) {
    String arguments = aggregation.arguments().isEmpty() ? "*" : list(aggregation.arguments());
    return word(aggregation.kind())
        + "("
        + (aggregation.distinct() ? "distinct " : "")
        + arguments
        + ")";
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private String call(Expr.Call call) {
    String symbol = symbol(call);
    if (symbol != null) {
      return operand(call.operands().get(0)) + " " + symbol + " " + operand(call.operands().get(1));
    }
    return switch (call.function()) {
      case NEGATE -> "-" + operand(call.operands().get(0));
      case LIST -> "[" + list(call.operands()) + "]";
      default ->
          isCoercion(call)
              ? of(call.operands().get(0))
              : word(call.function()) + "(" + list(call.operands()) + ")";
    };
  }

  /** Calls that the user did not write, and that pass their argument on. */
  private static boolean isCoercion(Expr.Call call) {
    return call.function() == Builtin.LAST_IF_LIST
        || call.function() == Builtin.AS_BOOLEAN
        || call.function() == Builtin.AS_LIST;
  }

  private static @Nullable String symbol(Expr.Call call) {
    return call.operands().size() != 2
        ? null
        : switch (call.function()) {
          case ADD -> "+";
          case SUBTRACT -> "-";
          case MULTIPLY -> "*";
          case DIVIDE -> "/";
          case MODULO -> "%";
          case CONCATENATE -> "||";
          case IN -> "in";
          case XOR -> "xor";
          default -> null;
        };
  }

  private static String symbol(Expr.Comparator operator) {
    return switch (operator) {
      case EQUAL -> "=";
      case NOT_EQUAL -> "!=";
      case LESS -> "<";
      case LESS_OR_EQUAL -> "<=";
      case GREATER -> ">";
      case GREATER_OR_EQUAL -> ">=";
    };
  }

  private String operand(Expr expr) {
    if (expr instanceof Expr.Holds || (expr instanceof Expr.Call call && isCoercion(call))) {
      return operand(expr.operands().get(0));
    }
    boolean loose =
        expr instanceof Expr.Compare
            || expr instanceof Expr.And
            || expr instanceof Expr.Or
            || expr instanceof Expr.Not
            || expr instanceof Expr.IsTyped
            || expr instanceof Expr.HasLabels
            || (expr instanceof Expr.Call call && symbol(call) != null);
    return loose ? "(" + of(expr) + ")" : of(expr);
  }

  private String connected(List<Expr> operands, String connective, String ofNone) {
    return operands.isEmpty()
        ? ofNone
        : operands.stream().map(this::operand).collect(Collectors.joining(connective));
  }

  private String list(List<Expr> items) {
    return items.stream().map(this::of).collect(Collectors.joining(", "));
  }

  private String subquery(Expr source) {
    waiting.add(new Subquery(++subqueries, source));
    return "subquery " + subqueries;
  }

  private String choice(Expr.Case choice) {
    StringBuilder text = new StringBuilder("case");
    for (int i = 0; i < choice.conditions().size(); i++) {
      text.append(
          " when " + of(choice.conditions().get(i)) + " then " + of(choice.results().get(i)));
    }
    return text + " else " + of(choice.otherwise()) + " end";
  }

  private String struct(Expr.Struct struct) {
    return IntStream.range(0, struct.names().size())
        .mapToObj(i -> struct.names().get(i) + ": " + of(struct.operands().get(i)))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String type(DataType type) {
    if (type instanceof DataType.Plain plain) return word(plain).replace('_', ' ');
    if (type instanceof DataType.Int integer)
      return (integer.signed() ? "int" : "uint") + integer.bits();
    if (type instanceof DataType.Real real) return "float" + real.bits();
    if (type instanceof DataType.Decimal exact)
      return exact.precision() == null
          ? "decimal"
          : "decimal(" + exact.precision() + ", " + exact.scale() + ")";
    if (type instanceof DataType.Text text)
      return "string" + lengths(text.minLength(), text.maxLength());
    if (type instanceof DataType.Bytes bytes)
      return "bytes" + lengths(bytes.minLength(), bytes.maxLength());
    if (type instanceof DataType.ListOf list)
      return "list<" + type(list.item()) + ">" + lengths(0, list.maxLength());
    if (type instanceof DataType.NotNull required) return type(required.type()) + " not null";
    if (type instanceof DataType.Union union)
      return union.alternatives().stream().map(ExprText::type).collect(Collectors.joining(" | "));
    StringJoiner fields = new StringJoiner(", ", "record {", "}");
    ((DataType.RecordOf) type)
        .fields()
        .forEach((name, field) -> fields.add(name + " " + type(field)));
    return fields.toString();
  }

  private static String lengths(long min, long max) {
    return max == DataType.UNLIMITED ? "" : "(" + (min == 0 ? "" : min + ", ") + max + ")";
  }
}
