import { useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { failureOf } from "./client.ts";

interface Action {
  busy: boolean;
  failure?: Failure;
  run(work: () => Promise<unknown>): void;
}

/** For a dialog that writes: it is busy while the work runs, and keeps what was typed where that fails. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  const run: Action["run"] = (work) => {
    if (state.busy) return;
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error: unknown) => setState({ busy: false, failure: failureOf(error) }),
    );
  };
  return { ...state, run };
}
