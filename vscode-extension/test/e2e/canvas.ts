import type { Core } from "cytoscape";
import type { FrameLocator } from "playwright-core";

/** A canvas has no elements to look for, but Cytoscape leaves itself on its container. */
type Container = HTMLElement & { _cyreg: { cy: Core } };

export function captions(panel: FrameLocator, selector: string): Promise<string[]> {
  return panel
    .locator(".canvas")
    .evaluate(
      (canvas: Container, wanted) =>
        canvas._cyreg.cy.elements(wanted).map((element) => element.data("caption") as string),
      selector,
    );
}

export function captionColour(panel: FrameLocator): Promise<string> {
  return panel
    .locator(".canvas")
    .evaluate((canvas: Container) => canvas._cyreg.cy.nodes().first().style("color") as string);
}

export async function clickNode(panel: FrameLocator, caption: string): Promise<void> {
  const canvas = panel.locator(".canvas");
  const position = await canvas.evaluate(
    (container: Container, wanted) =>
      container._cyreg.cy.nodes(`[caption = "${wanted}"]`).first().renderedPosition(),
    caption,
  );
  await canvas.click({ position });
}
