import cytoscape, { type Collection, type Core, type ElementDefinition } from "cytoscape";
import type { GraphEdge, GraphNode, Picture, Stage } from "../shared/report";
import { button, fill, h } from "./dom";
import { layOut } from "./layout";
import { COLOURS, pictureStyle } from "./pictureStyle";
import { count, number, shortened } from "./wording";

const LONGEST_CAPTION = 22;
const LABELS_IN_LEGEND = 6;
const PADDING = 16;
const WIDTH_BESIDE_DETAILS = 0.7;
const LARGEST_FIT = 1.3;
const SMALLEST_LEGIBLE_ZOOM = 0.6;
const NAME_KEYS = ["name", "title"];

type GraphElement = GraphNode | GraphEdge;

/** Draws a picture, and lists the properties of the element that is selected in it. */
export class PictureView {
  private readonly canvas = h("div", { className: "canvas", role: "img" });
  private readonly details = h("aside", { className: "details", hidden: true, ariaLive: "polite" });
  private readonly footer = h("footer");
  readonly element = h(
    "section",
    { className: "picture" },
    h("div", { className: "stage" }, this.canvas, this.details),
    this.footer,
  );
  private core: Core | undefined;

  constructor() {
    // VS Code announces a theme by rewriting the variables on the root element.
    new MutationObserver(() => this.core?.style(pictureStyle())).observe(document.documentElement, {
      attributeFilter: ["style"],
    });
    new ResizeObserver(() => this.frame()).observe(this.canvas);
  }

  /** The element must be in the page. `whole` is the graph that the picture may be a part of. */
  show(picture: Picture, whole?: Stage): void {
    const size = sizeOf(picture, whole);
    const kinds = [...new Set(picture.nodes.map(labelsOf))];
    this.canvas.ariaLabel = `A picture of ${size}`;
    this.details.hidden = true;
    fill(
      this.footer,
      h("span", { className: picture.truncated ? "warning" : "" }, size),
      h("span", { className: "legend" }, ...kinds.slice(0, LABELS_IN_LEGEND).map(legendEntry)),
      button("Fit", "Show the whole picture", () => this.fit(this.core?.elements())),
    );
    // The layout leaves room for the details, so that it still fits once they open.
    const aspect = (WIDTH_BESIDE_DETAILS * this.canvas.clientWidth) / this.canvas.clientHeight;
    this.clear();
    this.core = cytoscape({
      container: this.canvas,
      elements: definitions(picture, kinds, aspect > 0 && aspect < Infinity ? aspect : 2),
      layout: { name: "preset", fit: false },
      style: pictureStyle(),
      maxZoom: 4,
      minZoom: 0.005,
      boxSelectionEnabled: false,
      textureOnViewport: picture.edges.length > 300,
    });
    this.core.on("select unselect", () => this.describeSelection());
    this.frame();
  }

  clear(): void {
    this.core?.destroy();
    this.core = undefined;
  }

  /** Makes some elements stand out, and selects the one called `selected`. */
  mark(ids: string[], selected?: string): void {
    if (!this.core) return;
    const wanted = new Set(ids);
    const all = this.core.elements().removeClass("marked faded").unselect();
    const found = all.filter((drawn) => wanted.has(elementOf(drawn).id));
    if (found.nonempty()) {
      const marked = found.union(found.connectedNodes()).addClass("marked");
      all.difference(marked).addClass("faded");
    }
    found.filter((drawn) => elementOf(drawn).id === selected).select();
    this.frame();
  }

  /** Shows everything, unless what is marked would then be too small to read. */
  private frame(): void {
    if (!this.core) return;
    this.core.resize();
    this.fit(this.core.elements());
    if (this.core.zoom() < SMALLEST_LEGIBLE_ZOOM)
      this.fit(this.core.elements(".marked, :selected"));
  }

  private fit(elements: Collection | undefined): void {
    if (!this.core || !elements?.nonempty()) return;
    this.core.fit(elements, PADDING);
    if (this.core.zoom() > LARGEST_FIT) this.core.zoom(LARGEST_FIT).center(elements);
  }

  private describeSelection(): void {
    const drawn = this.core?.elements(":selected").toArray().at(-1);
    this.details.hidden = !drawn;
    if (drawn) fill(this.details, ...description(elementOf(drawn)));
  }
}

function sizeOf({ nodes, edges, truncated }: Picture, whole: Stage | undefined): string {
  if (truncated && whole) {
    const someNodes = `${number(nodes.length)} of ${count(whole.nodeCount, "node")}`;
    return `${someNodes}, ${number(edges.length)} of ${count(whole.edgeCount, "edge")}`;
  }
  const size = `${count(nodes.length, "node")}, ${count(edges.length, "edge")}`;
  return truncated ? `Only the first ${size}` : size;
}

function elementOf(drawn: cytoscape.SingularElementArgument): GraphElement {
  return drawn.data("element") as GraphElement;
}

/** A prefix keeps ids apart: what is an edge in one stage may be a node in the next. */
function definitions(picture: Picture, kinds: string[], aspect: number): ElementDefinition[] {
  const positions = layOut(picture, aspect);
  const nodes = picture.nodes.map((node) => ({
    position: positions.get(node.id),
    data: {
      id: `n${node.id}`,
      element: node,
      caption: captionOf(node),
      colour: kinds.indexOf(labelsOf(node)) % COLOURS,
    },
  }));
  const edges = picture.edges.map((edge) => ({
    data: {
      id: `e${edge.id}`,
      element: edge,
      caption: edgeCaption(edge),
      source: `n${edge.source}`,
      target: `n${edge.target}`,
      directed: edge.directed,
    },
  }));
  return [...nodes, ...edges];
}

/** A node's name, or else its first text, or else its id. */
function captionOf({ id, properties }: GraphNode): string {
  const name =
    properties.find(({ key }) => NAME_KEYS.includes(key.toLowerCase())) ??
    properties.find(({ type, text }) => type === "string" && text !== "");
  return shortened((name?.text ?? id).replace(/\s+/g, " "), LONGEST_CAPTION);
}

/** An edge's id, or its labels where that is too long to fit along it, as a hash id often is. */
function edgeCaption(edge: GraphEdge): string {
  const room = LONGEST_CAPTION / 2;
  return shortened(edge.id.length > room ? labelsOf(edge) || edge.id : edge.id, room);
}

function labelsOf({ labels }: GraphElement): string {
  return labels.map((label) => `:${label}`).join(" ");
}

function legendEntry(labels: string, index: number): HTMLElement {
  return h("span", { className: `colour-${index % COLOURS}` }, labels || "no label");
}

function description(element: GraphElement): HTMLElement[] {
  const ends =
    "source" in element && `${element.source} ${element.directed ? "→" : "—"} ${element.target}`;
  const properties = element.properties.flatMap(({ key, type, text }) => [
    h("dt", {}, key),
    h("dd", { className: type }, text),
  ]);
  return [
    h("h2", {}, element.id, " ", h("span", { className: "labels" }, labelsOf(element))),
    h("p", {}, ends ? `Edge ${ends}` : "Node"),
    h("dl", {}, ...properties),
  ];
}
