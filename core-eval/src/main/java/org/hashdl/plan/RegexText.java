package org.hashdl.plan;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hashdl.graph.LabelFilter;

/** Writes regexes and label filters on one line. */
record RegexText(ExprText expressions) {
  String of(Regex regex) {
    if (regex instanceof Regex.Node node) return node("", node.labels());
    if (regex instanceof Regex.Edge edge) return edge("", edge.directions(), edge.labels());
    if (regex instanceof Regex.Mark mark) return "mark(" + mark.name() + ")";
    if (regex instanceof Regex.Forget forget)
      return "forget(" + String.join(", ", new TreeSet<>(forget.names())) + ")";
    if (regex instanceof Regex.Test test) return "<" + expressions.of(test.condition()) + ">";
    if (regex instanceof Regex.Sequence sequence) return sequence(sequence.items());
    if (regex instanceof Regex.Choice choice) {
      return choice.alternatives().stream()
          .map(this::of)
          .collect(Collectors.joining(" | ", "(", ")"));
    }
    if (regex instanceof Regex.Repeat repeat) {
      return (repeat.body() instanceof Regex.Choice
              ? of(repeat.body())
              : "(" + of(repeat.body()) + ")")
          + times(repeat);
    }
    Regex.Subpath subpath = (Regex.Subpath) regex;
    return "("
        + (subpath.variable() == null ? "" : subpath.variable() + " = ")
        + (subpath.restrictor() == Restrictor.WALK ? "" : ExprText.word(subpath.restrictor()) + " ")
        + of(subpath.body())
        + ")";
  }

  /** A mark is written inside the element before it, as in the languages. */
  private String sequence(List<Regex> items) {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("eps");
    int next = 0;
    while (next < items.size()) {
      Regex item = items.get(next++);
      String mark =
          next < items.size() && items.get(next) instanceof Regex.Mark after ? after.name() : null;
      if (mark != null && item instanceof Regex.Node node) {
        text.add(node(mark, node.labels()));
        next++;
      } else if (mark != null && item instanceof Regex.Edge edge) {
        text.add(edge(mark, edge.directions(), edge.labels()));
        next++;
      } else {
        text.add(of(item));
      }
    }
    return text.toString();
  }

  private static String times(Regex.Repeat repeat) {
    if (repeat.max() == Regex.Repeat.UNBOUNDED) {
      return repeat.min() == 0 ? "*" : repeat.min() == 1 ? "+" : "{" + repeat.min() + ",}";
    }
    if (repeat.min() == 0 && repeat.max() == 1) {
      return "?";
    }
    return "{" + repeat.min() + (repeat.min() == repeat.max() ? "" : "," + repeat.max()) + "}";
  }

  static String node(String variable, LabelFilter labels) {
    return "(" + labelled(variable, labels) + ")";
  }

  /** An edge with GQL's arrows. */
  static String edge(String variable, Set<Direction> directions, LabelFilter labels) {
    boolean forward = directions.contains(Direction.FORWARD);
    boolean backward = directions.contains(Direction.BACKWARD);
    boolean undirected = directions.contains(Direction.UNDIRECTED);
    String inside = "[" + labelled(variable, labels) + "]";
    if (forward && backward && undirected) {
      return "-" + inside + "-";
    }
    String shaft = undirected ? "~" : "-";
    return (backward ? "<" : "") + shaft + inside + shaft + (forward ? ">" : "");
  }

  static String labelled(String variable, LabelFilter labels) {
    return labels.equals(LabelFilter.ANY) ? variable : variable + ":" + labels(labels, false);
  }

  private static String labels(LabelFilter filter, boolean nested) {
    if (filter instanceof LabelFilter.Named named) return named.label();
    if (filter instanceof LabelFilter.Wildcard) return "%";
    if (filter instanceof LabelFilter.Not not) return "!" + labels(not.operand(), true);
    List<LabelFilter> operands =
        filter instanceof LabelFilter.All all
            ? all.operands()
            : ((LabelFilter.Either) filter).operands();
    boolean several = operands.size() != 1;
    String text =
        operands.stream()
            .map(operand -> labels(operand, several || nested))
            .collect(Collectors.joining(filter instanceof LabelFilter.All ? "&" : "|"));
    return nested && several ? "(" + text + ")" : text;
  }
}
