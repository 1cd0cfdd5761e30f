package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.Code;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Direction;
import org.hashdl.plan.ElementTemplate;
import org.hashdl.plan.Expr;
import org.hashdl.plan.TableStep;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.jspecify.annotations.Nullable;

/** Lowers the clauses that add elements to the graph. */
final class InsertLowering {
  private final Pipeline pipeline;
  private final QueryContext context;
  private final SlotScope before;

  /** Grows in place, since one {@code INSERT} may declare thousands of variables. */
  private final Map<String, Slot> visible;

  private final List<String> kept = new ArrayList<>();
  private final List<TableStep.Insertion> made = new ArrayList<>();

  private InsertLowering(Pipeline pipeline) {
    this.pipeline = pipeline;
    this.context = pipeline.context();
    this.before = pipeline.scope();
    this.visible = new LinkedHashMap<>(before.visible());
  }

  /** Lowers a {@code CREATE} with {@code where} as the condition of its {@code FROM ROW}. */
  static void create(Clause.Create create, @Nullable Expression where, Pipeline pipeline) {
    QueryContext context = pipeline.context();
    GraphPattern from = create.from();
    Pipeline source = from == null ? pipeline : new Pipeline(context, SlotScope.NONE);
    if (from != null) {
      MatchLowering.lower(from, source);
    }
    ExpressionLowering expressions = source.expressions();
    SlotScope scope = source.scope();
    List<Expr> ends = create.ends().stream().map(expressions::lower).toList();
    ElementTemplate element =
        template(create.labels(), create.properties(), ends, true, expressions);
    Expr condition = where == null ? null : expressions.condition(where);
    pipeline.add(
        demand -> {
          Map<String, String> origins = new LinkedHashMap<>();
          scope
              .only(context.askedOrigins()::contains)
              .visible()
              .forEach((name, slot) -> origins.put(name, slot.name()));
          if (from == null) {
            demand.countDuplicates(true);
            return List.of(new TableStep.Create(element, null, condition, origins));
          }
          LaterUses own = new LaterUses(element.variables(), true);
          own.add(origins.values());
          return List.of(new TableStep.Create(element, source.steps(own), null, origins));
        });
    pipeline.add(PendingSteps.buffer(pipeline.scope()));
  }

  static void insert(Clause.Insert insert, Pipeline pipeline) {
    InsertLowering lowering = new InsertLowering(pipeline);
    insert.paths().forEach(lowering::insert);
    pipeline.continueWith(pipeline.scope().with(lowering.visible));
    pipeline.add(
        demand -> {
          demand.countDuplicates(demand.countsDuplicates() || !lowering.made.isEmpty());
          return List.of(new TableStep.Insert(lowering.kept, lowering.made));
        });
    pipeline.add(PendingSteps.buffer(pipeline.scope()));
  }

  private void insert(List<PathExpr.Element> path) {
    List<Expr> nodes = new ArrayList<>();
    for (int i = 0; i < path.size(); i += 2) {
      nodes.add(node(path, i));
    }
    for (int i = 1; i < path.size(); i += 2) {
      PathExpr.Edge edge = (PathExpr.Edge) path.get(i);
      Slot bound = boundBefore(edge);
      if (bound != null) {
        kept.add(bound.name());
        continue;
      }
      boolean backward = edge.directions().contains(Direction.BACKWARD);
      Expr left = nodes.get(i / 2);
      Expr right = nodes.get(i / 2 + 1);
      make(
          edge,
          backward ? List.of(right, left) : List.of(left, right),
          !edge.directions().contains(Direction.UNDIRECTED));
    }
  }

  /** The node at a place of a path: a bound one, the end of a bound edge, or a new one. */
  private Expr node(List<PathExpr.Element> path, int place) {
    PathExpr.Element node = path.get(place);
    Name name = node.filler().variable();
    Slot bound = name == null ? null : visible.get(name.text());
    if (bound != null) {
      if (boundBefore(node) != null) {
        kept.add(bound.name());
      }
      return bound.read();
    }
    for (int side = place - 1; side <= place + 1; side += 2) {
      Slot edge = side >= 0 && side < path.size() ? boundBefore(path.get(side)) : null;
      if (edge != null) {
        boolean backward =
            ((PathExpr.Edge) path.get(side)).directions().contains(Direction.BACKWARD);
        return end(node, edge, (side > place) != backward ? Builtin.SOURCE : Builtin.DESTINATION);
      }
    }
    return make(node, List.of(), true);
  }

  private Expr end(PathExpr.Element node, Slot edge, Builtin which) {
    PathExpr.Filler filler = node.filler();
    if (!filler.labels().names().isEmpty() || !filler.properties().isEmpty()) {
      throw context.error(
          Code.TYPE_MISMATCH,
          node.span(),
          "this node is an end of an edge that exists, so it takes no labels or properties");
    }
    Expr end = new Expr.Call(which, List.of(edge.read()), true, context.at(node.span()));
    Name name = filler.variable();
    if (name != null) {
      visible.put(name.text(), pipeline.hold(name.text(), end, true));
    }
    return end;
  }

  private @Nullable Slot boundBefore(PathExpr.Element atom) {
    Name name = atom.filler().variable();
    return name == null ? null : before.find(name.text());
  }

  private Expr make(PathExpr.Element atom, List<Expr> ends, boolean directed) {
    PathExpr.Filler filler = atom.filler();
    ExpressionLowering expressions =
        new ExpressionLowering(context, new SlotScope(visible, before.outer()));
    ElementTemplate element =
        template(filler.labels().names(), filler.properties(), ends, directed, expressions);
    Name name = filler.variable();
    Slot slot = new Slot(context.fresh(name == null ? "·new" : name.text()), true);
    made.add(new TableStep.Insertion(slot.name(), element, context.at(atom.span())));
    if (name != null) {
      visible.put(name.text(), slot);
    }
    return slot.read();
  }

  private static ElementTemplate template(
      List<Name> labels,
      List<Field> properties,
      List<Expr> ends,
      boolean directed,
      ExpressionLowering expressions) {
    return new ElementTemplate(
        labels.stream().map(Name::text).toList(),
        properties.stream()
            .map(
                property ->
                    new ElementTemplate.Entry(
                        property.name().text(),
                        expressions.lower(property.value()),
                        expressions.locationOf(property.value())))
            .toList(),
        ends,
        directed);
  }
}
