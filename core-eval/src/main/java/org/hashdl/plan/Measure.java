package org.hashdl.plan;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A summary of a path that can be kept up to date while the path grows.
 *
 * @param list the mark of the elements that it is about; for {@code EDGES}, the path's variable
 * @param item for a sum, a least or a greatest value: that of the element {@link #ITEM}
 */
public record Measure(Kind kind, String list, @Nullable Expr item) {
  public static final String ITEM = "·item";

  /** What is kept. */
  public enum Kind {
    FIRST,
    LAST,
    /** The number of items of the list. */
    COUNT,
    /** The number of edges of the whole path. */
    EDGES,
    SUM,
    MIN,
    MAX,
    /** The set of the items, taken one at a time. */
    MEMBERS
  }

  /** Whether it is the first or the last element, or with an item a value of that. */
  public boolean isOfOneElement() {
    return kind == Kind.FIRST || kind == Kind.LAST;
  }

  /** Whether it can take endlessly many values on a finite graph. */
  public boolean accumulates() {
    return kind == Kind.COUNT || kind == Kind.EDGES || kind == Kind.SUM;
  }

  /** The measure that an expression is, of one of some outputs of a search; else null. */
  public static @Nullable Measure of(Expr expr, Map<String, PathQuery.Output> outputs) {
    if (expr instanceof Expr.Fold fold) {
      return ofFold(fold, outputs);
    }
    if (!(expr instanceof Expr.Call call) || call.operands().size() != 1) {
      return null;
    }
    Expr operand = call.operands().get(0);
    Kind kind =
        switch (call.function()) {
          case FIRST -> Kind.FIRST;
          case LAST, LAST_IF_LIST -> Kind.LAST;
          case LENGTH, CARDINALITY -> Kind.COUNT;
          case PATH_LENGTH -> Kind.EDGES;
          case LIST_SUM -> Kind.SUM;
          case LIST_MIN -> Kind.MIN;
          case LIST_MAX -> Kind.MAX;
          default -> null;
        };
    if (kind == Kind.SUM || kind == Kind.MIN || kind == Kind.MAX) {
      return operand instanceof Expr.Each each && each.value() instanceof Expr.Variable list
          ? ofItems(kind, outputs.get(list.name()), each.body(), each.variable())
          : null;
    }
    PathQuery.Output output =
        operand instanceof Expr.Variable variable ? outputs.get(variable.name()) : null;
    if (kind == null || output == null) {
      return null;
    }
    if (kind == Kind.EDGES) {
      return output.shape() == PathQuery.Shape.PATH ? new Measure(kind, output.name(), null) : null;
    }
    return output.shape() == PathQuery.Shape.LIST ? new Measure(kind, output.name(), null) : null;
  }

  private static @Nullable Measure ofFold(Expr.Fold fold, Map<String, PathQuery.Output> outputs) {
    Aggregation aggregation = fold.aggregation();
    if (fold.lists().size() != 1 || aggregation.countsDuplicates() == isExtreme(aggregation)) {
      return null;
    }
    String list = fold.lists().get(0);
    PathQuery.Output output = outputs.get(list);
    Expr item = aggregation.arguments().get(0);
    return switch (aggregation.kind()) {
      case SUM -> ofItems(Kind.SUM, output, item, list);
      case MIN -> ofItems(Kind.MIN, output, item, list);
      case MAX -> ofItems(Kind.MAX, output, item, list);
      case COUNT ->
          item instanceof Expr.Variable && output != null && output.shape() == PathQuery.Shape.LIST
              ? new Measure(Kind.COUNT, output.name(), null)
              : null;
      default -> null;
    };
  }

  private static boolean isExtreme(Aggregation aggregation) {
    return aggregation.kind() == Aggregation.Kind.MIN || aggregation.kind() == Aggregation.Kind.MAX;
  }

  private static @Nullable Measure ofItems(
      Kind kind, PathQuery.@Nullable Output output, Expr item, String variable) {
    if (output == null
        || output.shape() != PathQuery.Shape.LIST
        || item.hasSubquery()
        || !Set.of(variable).containsAll(item.variables())) {
      return null;
    }
    return new Measure(
        kind,
        output.name(),
        Substitution.rename(item, name -> name.equals(variable) ? ITEM : name));
  }
}
