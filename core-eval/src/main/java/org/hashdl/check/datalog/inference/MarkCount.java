package org.hashdl.check.datalog.inference;

import org.hashdl.syntax.datalog.ast.PathExpr;

/** The fewest and the most elements that a regex binds to a variable; 2 means two or more. */
record MarkCount(int least, int most) {
  private static final int MANY = 2;
  private static final MarkCount NONE = new MarkCount(0, 0);
  private static final MarkCount ONE = new MarkCount(1, 1);

  static boolean isAlwaysOne(PathExpr regex, String name) {
    return of(regex, name).equals(ONE);
  }

  private static MarkCount of(PathExpr part, String name) {
    if (part instanceof PathExpr.Element step) {
      return step.mark() != null && step.mark().name().equals(name) ? ONE : NONE;
    }
    if (part instanceof PathExpr.Repeat repeat) {
      MarkCount once = of(repeat.body(), name);
      if (repeat.max() == 0 || once.most == 0) {
        return NONE;
      }
      int times = repeat.max() == 1 || staysOnOneElement(repeat.body()) ? 1 : MANY;
      return capped(once.least * Math.min(repeat.min(), times), once.most * times);
    }
    MarkCount all = null;
    for (PathExpr inner : part.parts()) {
      MarkCount next = of(inner, name);
      if (all == null) {
        all = next;
      } else if (part instanceof PathExpr.Union) {
        all = new MarkCount(Math.min(all.least, next.least), Math.max(all.most, next.most));
      } else {
        all = capped(all.least + next.least, all.most + next.most);
      }
    }
    return all == null ? NONE : all;
  }

  /** Steps of one kind collapse, however often they are repeated. */
  private static boolean staysOnOneElement(PathExpr body) {
    return body.steps().stream().map(PathExpr.Element::kind).distinct().count() == 1;
  }

  private static MarkCount capped(int least, int most) {
    return new MarkCount(Math.min(least, MANY), Math.min(most, MANY));
  }
}
