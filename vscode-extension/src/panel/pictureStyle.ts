import type { StylesheetJson } from "cytoscape";

/** The number of `--colour-N` variables in panel.css. Further sets of labels use them again. */
export const COLOURS = 6;

/** A canvas knows no CSS variables, so this reads the theme as it is now. */
export function pictureStyle(): StylesheetJson {
  const theme = getComputedStyle(document.body);
  const of = (name: string) => theme.getPropertyValue(`--${name}`).trim();
  const text = {
    label: "data(caption)",
    "font-family": theme.fontFamily,
    "min-zoomed-font-size": 6,
    "text-background-color": of("paper"),
    "text-background-opacity": 0.85,
    "text-background-padding": "1px",
    "text-background-shape": "roundrectangle",
  } as const;
  const line = (colour: string) => ({ "line-color": colour, "target-arrow-color": colour });
  return [
    {
      selector: "node",
      style: {
        ...text,
        width: 22,
        height: 22,
        color: of("ink"),
        "font-size": 12,
        "text-wrap": "wrap",
        "text-valign": "bottom",
        "text-margin-y": 4,
      },
    },
    ...Array.from({ length: COLOURS }, (_, colour) => ({
      selector: `node[colour = ${colour}]`,
      style: { "background-color": of(`colour-${colour}`) },
    })),
    {
      selector: "edge",
      style: {
        ...text,
        ...line(of("line")),
        width: 1.5,
        color: of("ink"),
        "font-size": 10,
        "curve-style": "bezier",
        "text-rotation": "autorotate",
        "text-margin-y": -9,
        "text-background-opacity": 0,
      },
    },
    { selector: "edge[?directed]", style: { "target-arrow-shape": "triangle" } },
    { selector: ".faded", style: { opacity: 0.5 } },
    { selector: "edge.marked", style: { ...line(of("accent")), width: 2.5 } },
    { selector: "node.marked", style: { "border-width": 2.5, "border-color": of("accent") } },
    {
      selector: ":selected",
      style: { "underlay-color": of("accent"), "underlay-opacity": 0.3, "underlay-padding": 6 },
    },
    { selector: "node:selected", style: { "underlay-shape": "ellipse" } },
  ];
}
