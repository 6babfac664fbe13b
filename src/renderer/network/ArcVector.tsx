import { Button, Code, CopyButton } from "@mantine/core";
import type { ReactNode } from "react";
import { arcVector, type Hypergraph } from "../../shared/orders/hypergraph/hypergraph.ts";
import { formatNumber, plural } from "../components/format.ts";
import type { Scene } from "./scene.ts";

export function ArcVector({ graph, scene }: { graph: Hypergraph; scene: Scene }): ReactNode {
  const vector = arcVector(
    graph,
    scene.selected.lots.map((lot) => lot.stroke.name),
    scene.selected.receipts.map(({ receipt }) => receipt.name),
  );
  return (
    <div className="network-foot">
      Arc vector, {formatNumber(vector.replaceAll("0", "").length)} of {plural(vector.length, "arc")} used
      <Code className="network-vector" tabIndex={0} role="group" aria-label="Arc vector">
        {vector.replace(/.{10}/g, "$& ")}
      </Code>
      <CopyButton value={vector}>
        {({ copied, copy }) => (
          <Button variant="default" size="compact-xs" onClick={copy}>
            {copied ? "Copied" : "Copy"}
          </Button>
        )}
      </CopyButton>
    </div>
  );
}
