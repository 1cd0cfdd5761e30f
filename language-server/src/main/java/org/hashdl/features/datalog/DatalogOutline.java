package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.features.Outline;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Name;
import org.hashdl.syntax.datalog.Program;
import org.hashdl.syntax.datalog.Query;
import org.hashdl.syntax.datalog.Rule;

/** Builds the outline of a #Datalog file: its statements, with the rules of a predicate as one. */
record DatalogOutline(Program program) {
  List<Outline> build() {
    SourceFile source = program.source();
    List<Outline> entries = new ArrayList<>();
    for (Item item : program.items()) {
      Span span = item.span();
      if (item instanceof Rule rule) {
        addRule(rule, entries);
      } else if (item instanceof Query) {
        entries.add(
            Outline.leaf(
                Outline.Kind.QUERY,
                Outline.excerpt(source, span),
                "",
                span,
                new Span(span.start(), span.start() + "?-".length())));
      } else if (item instanceof Item.Update update) {
        entries.add(
            new Outline(
                Outline.Kind.UPDATE,
                "update",
                "",
                span,
                update.keyword(),
                update.rules().stream().map(this::updateRule).toList()));
      } else {
        entries.add(
            Outline.leaf(
                Outline.Kind.FILE,
                Outline.excerpt(source, span).replaceFirst("\\.$", ""),
                "",
                span,
                span));
      }
    }
    return entries;
  }

  private void addRule(Rule rule, List<Outline> entries) {
    Name name = rule.head().name();
    Outline last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (last != null && last.kind() == Outline.Kind.PREDICATE && last.name().equals(name.text())) {
      entries.set(
          entries.size() - 1,
          Outline.leaf(
              last.kind(),
              last.name(),
              last.detail(),
              last.span().through(rule.span()),
              last.title()));
    } else {
      String columns =
          Outline.excerpt(program.source(), new Span(name.span().end(), rule.head().span().end()));
      entries.add(
          Outline.leaf(Outline.Kind.PREDICATE, name.text(), columns, rule.span(), name.span()));
    }
  }

  private Outline updateRule(Rule rule) {
    return Outline.leaf(
        Outline.Kind.RULE,
        Outline.excerpt(program.source(), rule.head().span()),
        "",
        rule.span(),
        rule.head().name().span());
  }
}
