import type { Report } from "./report";
import type { Sort } from "./sort";

/** What the panel shows. */
export type PanelState =
  | { kind: "notice"; text: string }
  | { kind: "running"; text: string }
  | { kind: "report"; file: string; millis: number; stale: boolean; report: Report };

/** `stale` is a message of its own, so that an edit does not send all rows again. */
export type ToPanel = PanelState | { kind: "stale" };

export type ExportFormat = "csv" | "json";

export type FromPanel =
  | { kind: "ready" }
  | { kind: "cancel" }
  | { kind: "raiseLimit" }
  | { kind: "export"; format: ExportFormat; result: number; sort: Sort | undefined };
