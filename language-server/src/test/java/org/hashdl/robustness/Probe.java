package org.hashdl.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hashdl.api.Formatter;
import org.hashdl.api.Language;
import org.hashdl.check.Analysis;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Engine;
import org.hashdl.engine.RunOptions;
import org.hashdl.features.FoldingRanges;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.SelectionRanges;
import org.hashdl.features.Signature;
import org.hashdl.features.datalog.DatalogFeatures;
import org.hashdl.features.gql.GqlFeatures;
import org.hashdl.lower.Selection;
import org.hashdl.lower.datalog.DatalogLowering;
import org.hashdl.lower.gql.GqlLowering;
import org.hashdl.plan.Plan;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Puts a text through all that an editor asks for. It throws if a range lies outside its file. */
final class Probe {
  private final Language language;
  private final World world;
  private final Analysis analysis;

  Probe(SourceFile source, Language language, World world) {
    this.language = language;
    this.world = world;
    this.analysis =
        language == Language.GQL
            ? GqlAnalysis.of(source, world.inputs)
            : DatalogAnalysis.of(source, world.inputs);
  }

  /** Checks, completes and hovers at the end, and formats. */
  static void type(String text, Language language) {
    blaming(
        text,
        text.length(),
        () -> {
          Probe probe = new Probe(new SourceFile("main", null, text), language, new World(0));
          probe.diagnostics();
          probe.assist(text.length());
          probe.format();
        });
  }

  /** The same at an offset; it also navigates and, if there is no error, runs. */
  static void exercise(String text, Language language, int offset) {
    blaming(
        text,
        offset,
        () -> {
          Probe probe = new Probe(new SourceFile("main", null, text), language, new World(0));
          probe.diagnostics();
          probe.assist(offset);
          probe.navigate(offset);
          probe.format();
          probe
              .plans()
              .forEach(
                  plan ->
                      Engine.run(plan, probe.world.environment, new RunOptions(100, true, true)));
        });
  }

  private static void blaming(String text, int offset, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException failure) {
      throw new AssertionError("at offset " + offset + " of:\n" + text, failure);
    }
  }

  private List<Diagnostic> diagnostics() {
    for (Diagnostic found : analysis.diagnostics()) {
      inside(found.location().span());
      found.related().forEach(related -> related.location().text());
      found.fixes().forEach(fix -> fix.edits().forEach(edit -> inside(edit.span())));
    }
    return analysis.diagnostics();
  }

  /** The answers of the features, to compare as text. */
  private List<Object> assist(int offset) {
    LanguageFeatures features = features();
    List<Object> answers = new ArrayList<>();
    features
        .complete(offset)
        .forEach(
            proposal ->
                answers.add(
                    List.of(proposal.label(), proposal.detail(), inside(proposal.replaces()))));
    for (int at : List.of(offset, offset / 2)) {
      features.hover(at).ifPresent(hover -> answers.add(List.of(hover, inside(hover.span()))));
    }
    return answers;
  }

  private LanguageFeatures features() {
    return analysis instanceof GqlAnalysis gql
        ? new GqlFeatures(gql)
        : new DatalogFeatures((DatalogAnalysis) analysis);
  }

  private List<Object> navigate(int offset) {
    LanguageFeatures file = features();
    List<Object> answers = new ArrayList<>();
    file.symbols().occurrences().forEach(name -> answers.add(inside(name.span())));
    SelectionRanges.at(file, offset).forEach(span -> answers.add(inside(span)));
    answers.addAll(
        List.of(
            file.outline(), file.kindHints(), FoldingRanges.of(file), Signature.at(file, offset)));
    return answers;
  }

  /** None if there is an error. */
  private List<Plan> plans() {
    if (analysis.diagnostics().stream().anyMatch(Diagnostic::isError)) {
      return List.of();
    }
    Selection all = new Selection.Everything();
    return List.of(
        analysis instanceof GqlAnalysis gql
            ? GqlLowering.lower(gql, all, Map.of())
            : DatalogLowering.lower((DatalogAnalysis) analysis, all, true));
  }

  /** All that can be seen of the analysis. */
  String describe(int offset) {
    return diagnostics()
        + "\n"
        + assist(offset)
        + "\n"
        + navigate(offset)
        + "\n"
        + plans().stream().map(plan -> Engine.explain(plan, world.environment)).toList();
  }

  private void format() {
    SourceFile source = analysis.source();
    Formatter.edits(source, language, Limits.DEFAULT, new Span(0, source.text().length()))
        .forEach(edit -> inside(edit.span()));
  }

  private Span inside(Span span) {
    if (span.start() < 0
        || span.start() > span.end()
        || span.end() > analysis.source().text().length()) {
      throw new IllegalStateException(span + " is outside the text");
    }
    return span;
  }
}
