package org.hashdl.naive.gql;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hashdl.syntax.gql.ast.Program;

/**
 * Judges the engine's answers to one file. Where the language leaves something open, it looks for
 * choices with which the naive evaluator gives that answer.
 */
final class Oracle {
  private static final int MAX_ATTEMPTS = 200;
  private static final int MAX_STEPS = 20_000;

  /** What is found of an answer. */
  enum Verdict {
    RIGHT,
    /** No choices that were tried lead to it, but there are more. */
    OPEN,
    WRONG
  }

  private record Attempt(Answer answer, Choices choices, int steps) {}

  private record Candidate(List<Integer> picks, int distance) {}

  private final Program script;
  private final Given given;
  private final Map<List<Integer>, Attempt> attempts = new HashMap<>();

  Oracle(Program script, Given given) {
    this.script = script;
    this.given = given;
  }

  /** One of the right answers. */
  Answer answer() {
    return attempt(List.of()).answer();
  }

  /** Tries the departures from the nearest answers first. */
  Verdict judge(Answer engine) {
    Queue<Candidate> queue = new PriorityQueue<>(Comparator.comparingInt(Candidate::distance));
    queue.add(new Candidate(List.of(), 0));
    boolean complete = true;
    int steps = 0;
    for (int tried = 0; !queue.isEmpty(); tried++) {
      if (tried == MAX_ATTEMPTS || steps > MAX_STEPS) {
        return Verdict.OPEN;
      }
      Attempt attempt = attempt(queue.remove().picks());
      int distance = attempt.answer().distance(engine);
      if (distance == 0) {
        return Verdict.RIGHT;
      }
      steps += attempt.steps();
      complete &= attempt.choices().isComplete();
      for (List<Integer> picks : attempt.choices().departures(MAX_ATTEMPTS)) {
        queue.add(
            new Candidate(
                picks, distance * MAX_ATTEMPTS + Math.min(picks.size(), MAX_ATTEMPTS - 1)));
      }
    }
    return complete ? Verdict.WRONG : Verdict.OPEN;
  }

  private Attempt attempt(List<Integer> picks) {
    return attempts.computeIfAbsent(
        picks,
        unused -> {
          Choices choices = new Choices(picks);
          Evaluation evaluation = new Evaluation(script, given, choices);
          return new Attempt(evaluation.answer(), choices, evaluation.steps());
        });
  }
}
