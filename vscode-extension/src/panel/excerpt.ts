import type { GraphEdge, GraphNode, Picture, Row } from "../shared/report";

/** More elements than this are slow to lay out, and cannot be read anyway. */
const MOST_ELEMENTS = 1000;

export function idsIn(row: Row): string[] {
  return row.flatMap((cell) => cell.ids ?? []);
}

/** The part of a result's picture that some of its rows hold, with the ends of their edges. */
export function excerpt(whole: Picture, rows: Row[], most = MOST_ELEMENTS): Picture {
  const allNodes = new Map(whole.nodes.map((node) => [node.id, node]));
  const allEdges = new Map(whole.edges.map((edge) => [edge.id, edge]));
  const nodes = new Set<GraphNode>();
  const edges = new Set<GraphEdge>();
  let truncated = false;
  for (const id of new Set(rows.flatMap(idsIn))) {
    const edge = allEdges.get(id);
    const node = allNodes.get(id);
    if (!edge && !node) {
      // A hash id that is in no graph has no picture either, but then nothing is missing.
      truncated ||= whole.truncated;
    } else if (nodes.size + edges.size >= most && !(node && nodes.has(node))) {
      truncated = true;
    } else {
      if (edge) edges.add(edge);
      const ends = edge ? [edge.source, edge.target].map((end) => allNodes.get(end)) : [];
      for (const found of [node, ...ends]) if (found) nodes.add(found);
    }
  }
  return { nodes: [...nodes], edges: [...edges], truncated };
}
