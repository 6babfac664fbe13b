import type { Core, NodeSingular } from "cytoscape";

const MARGIN = 14;
const LARGEST = 1.3;
/** Below this the labels cannot be read. */
const LEGIBLE = 0.7;

function fittingZoom(cy: Core): number {
  const { w, h } = cy.elements().boundingBox();
  return Math.min(LARGEST, (cy.width() - 2 * MARGIN) / w, (cy.height() - 2 * MARGIN) / h);
}

export function fitsLegibly(cy: Core): boolean {
  return fittingZoom(cy) >= LEGIBLE;
}

export function fitAll(cy: Core): void {
  cy.zoom(fittingZoom(cy)).center();
}

/** The whole drawing where it can then be read. Otherwise a part that can, from the product back. */
export function frame(cy: Core): void {
  if (fitsLegibly(cy)) return fitAll(cy);
  cy.zoom(0.8).center();
  const { x2, w, h } = cy.elements().renderedBoundingBox();
  const product = cy.nodes()[0].renderedPosition();
  cy.panBy({ x: w > cy.width() ? cy.width() - MARGIN - x2 : 0, y: h > cy.height() ? cy.height() / 2 - product.y : 0 });
}

export function zoomBy(cy: Core, factor: number): void {
  cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
}

export function bringIntoView(cy: Core, node: NodeSingular): void {
  const { x1, x2, y1, y2 } = node.renderedBoundingBox();
  if (x1 < 0 || y1 < 0 || x2 > cy.width() || y2 > cy.height()) cy.center(node);
}
