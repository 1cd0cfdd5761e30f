package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.features.OutlineEntry;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;

/** Builds the outline of a #Datalog file: its statements, with the rules of a predicate as one. */
record OutlineBuilder(Program program) {
  List<OutlineEntry> build() {
    SourceFile source = program.source();
    List<OutlineEntry> entries = new ArrayList<>();
    for (Item item : program.items()) {
      Span span = item.span();
      if (item instanceof Rule rule) {
        addRule(rule, entries);
      } else if (item instanceof Query) {
        entries.add(
            OutlineEntry.leaf(
                OutlineEntry.Kind.QUERY,
                OutlineEntry.excerpt(source, span),
                "",
                span,
                new Span(span.start(), span.start() + "?-".length())));
      } else if (item instanceof Item.Update update) {
        entries.add(
            new OutlineEntry(
                OutlineEntry.Kind.UPDATE,
                "update",
                "",
                span,
                update.keyword(),
                update.rules().stream().map(this::updateRule).toList()));
      } else {
        entries.add(
            OutlineEntry.leaf(
                OutlineEntry.Kind.FILE,
                OutlineEntry.excerpt(source, span).replaceFirst("\\.$", ""),
                "",
                span,
                span));
      }
    }
    return entries;
  }

  private void addRule(Rule rule, List<OutlineEntry> entries) {
    Name name = rule.head().name();
    OutlineEntry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (last != null
        && last.kind() == OutlineEntry.Kind.PREDICATE
        && last.name().equals(name.text())) {
      entries.set(
          entries.size() - 1,
          OutlineEntry.leaf(
              last.kind(),
              last.name(),
              last.detail(),
              last.span().through(rule.span()),
              last.title()));
    } else {
      String columns =
          OutlineEntry.excerpt(
              program.source(), new Span(name.span().end(), rule.head().span().end()));
      entries.add(
          OutlineEntry.leaf(
              OutlineEntry.Kind.PREDICATE, name.text(), columns, rule.span(), name.span()));
    }
  }

  private OutlineEntry updateRule(Rule rule) {
    return OutlineEntry.leaf(
        OutlineEntry.Kind.RULE,
        OutlineEntry.excerpt(program.source(), rule.head().span()),
        "",
        rule.span(),
        rule.head().name().span());
  }
}
