import { forceCollide, forceLink, forceManyBody, forceSimulation } from "d3-force";
import type { Picture } from "../shared/report";

export interface Point {
  x: number;
  y: number;
}

interface Body extends Point {
  id: string;
  neighbours: Set<Body>;
}

const EDGE_LENGTH = 100;
const NODE_ROOM = 36;
const GAP = { x: 110, y: 85 };
const TICKS = 200;

/**
 * Places the nodes for a canvas that is `aspect` times as wide as high. Each connected part is
 * laid out by itself, so the paths of a result lie side by side. Nothing is random.
 */
export function layOut(picture: Picture, aspect: number): Map<string, Point> {
  const parts = connectedParts(picture).sort((a, b) => b.length - a.length);
  for (const part of parts) {
    relax(part);
    turnAlongLongerSide(part, aspect);
  }
  pack(parts, aspect);
  return new Map(parts.flat().map(({ id, x, y }) => [id, { x, y }]));
}

function connectedParts({ nodes, edges }: Picture): Body[][] {
  const bodies = new Map<string, Body>();
  for (const { id } of nodes) bodies.set(id, { id, x: 0, y: 0, neighbours: new Set() });
  for (const edge of edges) {
    const source = bodies.get(edge.source);
    const target = bodies.get(edge.target);
    if (source && target && source !== target) {
      source.neighbours.add(target);
      target.neighbours.add(source);
    }
  }
  const left = new Set(bodies.values());
  const parts: Body[][] = [];
  for (const start of left) {
    const part = spread(start);
    part.forEach((body) => left.delete(body));
    parts.push(part);
  }
  return parts;
}

/** Finds the part of `start`, and sets it out in columns by distance, so that it starts untangled. */
function spread(start: Body): Body[] {
  const part = new Set<Body>([start]);
  for (let column = [start], x = 0; column.length > 0; x += EDGE_LENGTH) {
    const next: Body[] = [];
    for (const [row, body] of column.entries()) {
      body.x = x;
      body.y = (row - (column.length - 1) / 2) * EDGE_LENGTH;
      for (const neighbour of body.neighbours) {
        if (!part.has(neighbour)) next.push(neighbour);
        part.add(neighbour);
      }
    }
    column = next;
  }
  return [...part];
}

function relax(part: Body[]): void {
  if (part.length <= 2) return;
  const links = part.flatMap((source) =>
    [...source.neighbours].filter(({ id }) => source.id < id).map((target) => ({ source, target })),
  );
  forceSimulation(part)
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / TICKS))
    .force(
      "edges",
      forceLink(links)
        .distance(EDGE_LENGTH * 0.85)
        .iterations(2),
    )
    .force("repulsion", forceManyBody().strength(-220))
    .force("room", forceCollide(NODE_ROOM))
    .tick(TICKS);
}

/** Rotates a part until its principal axis lies along the canvas. */
function turnAlongLongerSide(part: Body[], aspect: number): void {
  const mean = (of: (body: Body) => number) =>
    part.reduce((sum, body) => sum + of(body), 0) / part.length;
  const centre = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const skew = mean(({ x, y }) => 2 * (x - centre.x) * (y - centre.y));
  const stretch = mean(({ x, y }) => (x - centre.x) ** 2 - (y - centre.y) ** 2);
  const angle = (aspect < 1 ? Math.PI / 2 : 0) - Math.atan2(skew, stretch) / 2;
  for (const body of part) {
    const { x, y } = body;
    body.x = x * Math.cos(angle) - y * Math.sin(angle);
    body.y = x * Math.sin(angle) + y * Math.cos(angle);
  }
}

interface Box {
  part: Body[];
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Puts the parts on shelves, of the width that lets the picture be drawn largest. */
function pack(parts: Body[][], aspect: number): void {
  const boxes = parts.map(boxOf);
  const widest = Math.max(0, ...boxes.map((box) => box.width));
  const area = boxes.reduce((sum, box) => sum + box.width * box.height, 0);
  const best = [0.8, 1, 1.2, 1.4, 1.7, 2]
    .map((slack) => shelve(boxes, Math.max(widest, slack * Math.sqrt(area * aspect))))
    .reduce((a, b) => (extent(b, aspect) < extent(a, aspect) ? b : a));
  for (const { box, at } of best) {
    for (const body of box.part) {
      body.x += at.x - box.left;
      body.y += at.y - box.top;
    }
  }
}

function boxOf(part: Body[]): Box {
  const xs = part.map(({ x }) => x);
  const ys = part.map(({ y }) => y);
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left + GAP.x, Math.max(...ys) - top + GAP.y];
  return { part, left, top, width, height };
}

type Placement = { box: Box; at: Point }[];

function shelve(boxes: Box[], width: number): Placement {
  let next = { x: 0, y: 0 };
  let bottom = 0;
  return boxes.map((box) => {
    const at = next.x + box.width > width ? { x: 0, y: bottom } : next;
    next = { x: at.x + box.width, y: at.y };
    bottom = Math.max(bottom, at.y + box.height);
    return { box, at };
  });
}

/** The height of the smallest canvas that holds a placement. */
function extent(placement: Placement, aspect: number): number {
  return Math.max(
    0,
    ...placement.map(({ box, at }) => Math.max((at.x + box.width) / aspect, at.y + box.height)),
  );
}
