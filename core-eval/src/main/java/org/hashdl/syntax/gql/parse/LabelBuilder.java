package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.LabelFilter;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.Trees;
import org.hashdl.syntax.gql.antlr.GqlParser;

/** Builds one label expression. */
final class LabelBuilder {
  private final AstBuilder in;
  private final List<Name> names = new ArrayList<>();

  LabelBuilder(AstBuilder in) {
    this.in = in;
  }

  Labels build(GqlParser.LabelsContext labels) {
    return build(labels, List.of());
  }

  /** Takes Cypher's {@code :A:B} too, to report it. */
  Labels build(GqlParser.LabelsContext labels, List<GqlParser.CypherLabelContext> more) {
    List<LabelFilter> all = new ArrayList<>(List.of(either(labels)));
    more.forEach(next -> all.add(named(next.label())));
    if (!more.isEmpty()) {
      in.cypher(
          Tokens.span(more.get(0)),
          "a second `:` between labels",
          "`:A&B` for an element with both",
          more.stream()
              .map(next -> new Diagnostic.Edit(Tokens.span(next.start), "&"))
              .toArray(Diagnostic.Edit[]::new));
    }
    return new Labels(Trees.nary(all, LabelFilter.All::new), names);
  }

  private LabelFilter either(GqlParser.LabelsContext labels) {
    List<Span> colons = labels.cypherColon().stream().map(Tokens::span).toList();
    if (!colons.isEmpty()) {
      in.cypher(
          colons.get(0),
          "`:` after `|`",
          "`:A|B` for either label",
          colons.stream()
              .map(colon -> new Diagnostic.Edit(colon, ""))
              .toArray(Diagnostic.Edit[]::new));
    }
    return Trees.nary(
        labels.labelTerm().stream().map(this::term).toList(), LabelFilter.Either::new);
  }

  private LabelFilter term(GqlParser.LabelTermContext term) {
    return Trees.nary(term.labelFactor().stream().map(this::factor).toList(), LabelFilter.All::new);
  }

  private LabelFilter factor(GqlParser.LabelFactorContext factor) {
    LabelFilter filter =
        factor.label() != null
            ? named(factor.label())
            : factor.labels() != null ? either(factor.labels()) : new LabelFilter.Wildcard();
    return factor.BANG().size() % 2 == 0 ? filter : new LabelFilter.Not(filter);
  }

  private LabelFilter named(GqlParser.LabelContext label) {
    Name name = in.name(label);
    names.add(name);
    return new LabelFilter.Named(name.text());
  }
}
