/** The answer of the server's command `hashdl.report`. Lines count from 1. */
export interface Report {
  results: Result[];
  stages: Stage[];
  errors: Failure[];
}

export interface Result {
  line: number;
  columns: string[];
  truncated: boolean;
  rows: Row[];
  picture: Picture;
}

export type Row = Cell[];

export type ValueType = "element" | "string" | "number" | "boolean" | "null" | "other";

/** Values come as text, because a JavaScript number cannot hold every 64-bit integer. */
export interface Cell {
  type: ValueType;
  text: string;
  json: string;
  /** The value's place in its column's sort order. */
  rank: number;
  /** The elements in the value. */
  ids?: string[];
}

export interface Stage {
  /** Of the statement that made the graph; absent for an input. */
  line?: number;
  nodeCount: number;
  edgeCount: number;
  picture: Picture;
}

export interface Picture {
  nodes: GraphNode[];
  edges: GraphEdge[];
  truncated: boolean;
}

export interface GraphNode {
  id: string;
  labels: string[];
  properties: { key: string; type: ValueType; text: string }[];
}

export interface GraphEdge extends GraphNode {
  source: string;
  target: string;
  directed: boolean;
}

export interface Failure {
  file: string;
  line: number;
  code: string;
  message: string;
}
