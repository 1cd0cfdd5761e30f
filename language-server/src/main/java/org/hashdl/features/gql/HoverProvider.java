package org.hashdl.features.gql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.features.Hover;
import org.hashdl.features.Markup;
import org.hashdl.features.SchemaHovers;
import org.hashdl.graph.Schema;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.completion.CompletionContext;
import org.hashdl.syntax.gql.completion.NextKeywords;
import org.hashdl.value.ValueType;

/** Finds what is under the pointer, and describes it. */
record HoverProvider(GqlAnalysis analysis) {
  static Optional<Hover> at(GqlAnalysis analysis, int offset) {
    return new HoverProvider(analysis).find(offset);
  }

  private Optional<Hover> find(int offset) {
    SourceFile source = analysis.source();
    Optional<NameRef> touched =
        analysis.names().stream()
            .filter(
                mention -> !mention.name().isSynthetic() && mention.name().span().touches(offset))
            .min(Comparator.comparing(mention -> mention.name().span().end() == offset));
    if (source.text().startsWith("@", offset) && isBeforeOrigin(offset)) {
      return Glossary.keyword("@").map(text -> new Hover(new Span(offset, offset + 1), text));
    }
    if (touched.isPresent()) {
      return describe(touched.get()).map(text -> new Hover(touched.get().name().span(), text));
    }
    return CompletionContext.at(analysis.syntax(), offset).flatMap(this::keyword);
  }

  private boolean isBeforeOrigin(int offset) {
    return analysis.names().stream()
        .anyMatch(
            mention ->
                mention instanceof NameRef.Origin && mention.name().span().start() == offset + 1);
  }

  /**
   * The keywords of the extensions are not reserved, so the grammar must say that it is one here.
   */
  private Optional<Hover> keyword(CompletionContext cursor) {
    String word = analysis.source().text(cursor.word()).toUpperCase(Locale.ROOT);
    boolean afterCreate =
        cursor.before().stripTrailing().toUpperCase(Locale.ROOT).endsWith("CREATE");
    return Glossary.keyword(afterCreate ? "CREATE" : word)
        .filter(
            text ->
                NextKeywords.after(cursor.before()).stream()
                    .anyMatch(next -> (next + " ").startsWith(word + " ")))
        .map(text -> new Hover(cursor.word(), text));
  }

  private Optional<Markup> describe(NameRef mention) {
    String name = mention.name().text();
    if (mention instanceof NameRef.Variable variable) {
      return Optional.ofNullable(variable.binding()).map(binding -> variable(binding, variable));
    }
    if (mention instanceof NameRef.Label label) {
      return Optional.of(
          label.given() && !label.schema().labels(label.kind()).contains(name)
              ? Markup.paragraphs("Label " + Wording.code(name) + ": new in this graph")
              : SchemaHovers.label(label.schema(), label.kind(), name));
    }
    if (mention instanceof NameRef.Key key) {
      return Optional.of(key(key));
    }
    if (mention instanceof NameRef.Origin origin) {
      String remark = "It is the value that the variable had in the row that made this element.";
      return origin.available().stream()
          .filter(binding -> binding.name().text().equals(name))
          .reduce((earlier, later) -> later)
          .map(binding -> described(binding, remark));
    }
    return Optional.ofNullable(((NameRef.Function) mention).function()).map(Glossary::function);
  }

  private static Markup key(NameRef.Key key) {
    String name = key.name().text();
    Type field = key.owner().fields().get(name);
    if (field != null) {
      return Markup.paragraphs("Field " + Wording.code(name) + ": " + field.describe());
    }
    return key.endOfEdge() ? Glossary.end(name) : SchemaHovers.key(key.owner().shapes(), name);
  }

  private Markup variable(Binding binding, NameRef.Variable place) {
    Degree outside = outsideDegree(binding);
    if (outside.isList() && !binding.degree().isList()) {
      return described(
          binding,
          outside == Degree.GROUP
              ? "Here it is the one of the current iteration. Outside the quantifier it is a list."
              : "Here it is the last one marked so far. Outside the pattern it is a list.");
    }
    return described(
        binding,
        switch (binding.degree()) {
          case SINGLETON -> isElement(place) ? "It is a single element." : "";
          case CONDITIONAL ->
              "It is a single value, or null where its part of the pattern does not match.";
          case GROUP ->
              "It is a group variable: it has one item for each iteration, and a `WHERE` under its quantifier reads one at a time.";
          case ACCUMULATED ->
              "It is an accumulated list of all that it marks. A `WHERE` inside its pattern reads the last one so far.";
        });
  }

  private static boolean isElement(NameRef.Variable place) {
    return place.binding() != null && place.binding().type().is(ValueType.ELEMENT);
  }

  /** What the variable is at its declaration, which tells how it is seen after its pattern. */
  private Degree outsideDegree(Binding binding) {
    for (NameRef mention : analysis.names()) {
      if (mention instanceof NameRef.Variable declared
          && declared.name().equals(binding.name())
          && declared.binding() != null) {
        return declared.binding().degree();
      }
    }
    return binding.degree();
  }

  private Markup described(Binding binding, String remark) {
    Type type = binding.type();
    Type element = type.is(ValueType.ARRAY) ? type.items() : type;
    List<Markup.Block> blocks = new ArrayList<>();
    blocks.add(new Markup.Paragraph(Wording.code(binding.name().text()) + ": " + type.describe()));
    if (!remark.isEmpty()) {
      blocks.add(new Markup.Paragraph(remark));
    }
    Location definition = analysis.source().at(binding.definition());
    String binder = "Bound by " + binding.binder() + " on line " + definition.line();
    blocks.add(new Markup.Paragraph(binder + ": " + Wording.code(definition.text())));
    Set<String> keys =
        element.fields().isEmpty()
            ? Schema.keysOf(element.shapes()).keySet()
            : element.fields().keySet();
    if (!keys.isEmpty()) {
      blocks.add(new Markup.Paragraph("Properties: " + Wording.codes(keys)));
    }
    return new Markup(blocks);
  }
}
