package org.hashdl.syntax;

import java.util.Arrays;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * Runs the ANTLR parsers of one grammar; keep one in a static field. It holds their prediction
 * cache, which ANTLR would let grow for as long as a server lives.
 */
public final class ParserRunner {
  private static final int MAX_CACHED_STATES = 20_000;

  private final ATN atn;
  private final int mostStates;
  private DFA[] decisions = {};
  private PredictionContextCache contexts = new PredictionContextCache();

  /** Takes the generated parser's {@code _ATN}. */
  public ParserRunner(ATN atn) {
    this(atn, MAX_CACHED_STATES);
  }

  ParserRunner(ATN atn, int mostStates) {
    this.atn = atn;
    this.mostStates = mostStates;
  }

  /**
   * Parses with quick SLL prediction, and again with exact LL prediction if that fails.
   *
   * @throws RecognitionException at the first token that does not fit; nothing is recovered
   */
  public <P extends Parser, T> T parse(P parser, Function<P, T> rule) {
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.setInterpreter(simulator(parser));
    try {
      return attempt(parser, rule, PredictionMode.SLL);
    } catch (RecognitionException maybeOnlyForSll) {
      parser.reset();
      return attempt(parser, rule, PredictionMode.LL);
    }
  }

  private static <P extends Parser, T> T attempt(
      P parser, Function<P, T> rule, PredictionMode mode) {
    parser.getInterpreter().setPredictionMode(mode);
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException bailed) {
      // It is a CancellationException, which callers would take for a cancelled request.
      throw bailed.getCause() instanceof RecognitionException cause ? cause : bailed;
    }
  }

  synchronized int cachedStates() {
    int states = 0;
    for (DFA decision : decisions) {
      states += decision.states.size();
    }
    return states;
  }

  private synchronized ParserATNSimulator simulator(Parser parser) {
    if (decisions.length == 0 || cachedStates() > mostStates) {
      decisions = new DFA[atn.getNumberOfDecisions()];
      Arrays.setAll(decisions, i -> new DFA(atn.getDecisionState(i), i));
      contexts = new PredictionContextCache();
    }
    return new ParserATNSimulator(parser, atn, decisions, contexts);
  }
}
