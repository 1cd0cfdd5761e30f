import assert from "node:assert/strict";
import { test } from "node:test";
import { excerpt } from "../../src/panel/excerpt";
import { layOut } from "../../src/panel/layout";
import type { Picture } from "../../src/shared/report";
import { cell, picture } from "./samples";

const rowOf = (...ids: string[]) => [cell("other", "", { ids })];
const idsOf = ({ nodes, edges }: Picture) => [...nodes, ...edges].map(({ id }) => id).join(" ");
const line = picture(["a b", "b c", "c d"], ["z"]);

test("an excerpt has the elements of its rows, and the ends of their edges", () => {
  const part = excerpt(line, [rowOf("bc", "a hash id"), rowOf("z", "bc")]);
  assert.equal(idsOf(part), "b c z bc");
  assert.equal(part.truncated, false);
});

test("an excerpt says when it lacks something", () => {
  const part = excerpt(line, [rowOf("ab", "cd")], 3);
  assert.equal(idsOf(part), "a b ab");
  assert.equal(part.truncated, true);
  assert.equal(excerpt(line, [rowOf("ab", "b")], 3).truncated, false);
  assert.equal(excerpt({ ...line, truncated: true }, [rowOf("unknown")]).truncated, true);
});

test("a layout keeps nodes apart, and is the same each time", () => {
  const star = Array.from({ length: 30 }, (_, leaf) => `hub leaf${leaf}`);
  const graph = picture([...star, "a b", "b c", "c a", "d d", "e f"], ["y", "z"]);
  const points = [...layOut(graph, 2).values()];
  assert.equal(points.length, graph.nodes.length);
  for (const [at, a] of points.entries()) {
    for (const b of points.slice(0, at)) assert.ok(Math.hypot(a.x - b.x, a.y - b.y) > 40);
  }
  assert.deepEqual([...layOut(graph, 2).values()], points);
  assert.equal(layOut(picture([]), 2).size, 0);
});

test("a path runs from left to right on a wide canvas, and downwards on a tall one", () => {
  const path = picture(["a b", "b c", "c d"]);
  const order = (aspect: number, axis: "x" | "y") =>
    [...layOut(path, aspect)].sort(([, p], [, q]) => p[axis] - q[axis]).map(([id]) => id);
  assert.deepEqual(order(3, "x"), ["a", "b", "c", "d"]);
  assert.deepEqual(order(0.3, "y"), ["a", "b", "c", "d"]);
});
