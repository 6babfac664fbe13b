import type { ConfirmReplace } from "../files/write/replace.ts";
import { printFaults, printNote } from "./output.ts";

const PATHS_NAMED = 3;

/** Undefined in a script, where nobody could answer. */
export function confirmAtTerminal(): ConfirmReplace | undefined {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined;
  return async (paths) => {
    const more = paths.length > PATHS_NAMED ? ` and ${paths.length - PATHS_NAMED} more` : "";
    const message = `This replaces ${paths.slice(0, PATHS_NAMED).join(", ")}${more}, which no export left like that.`;
    printFaults([{ severity: "warning", message, fix: "A copy will be kept." }]);
    const { createInterface } = await import("node:readline/promises");
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    try {
      return /^y/i.test((await terminal.question("Replace? (y/N) ")).trim());
    } catch {
      // Ctrl-C and Ctrl-D mean no.
      return false;
    } finally {
      terminal.close();
    }
  };
}

export function sayWhereKept(kept: string | undefined): void {
  if (kept !== undefined) printNote(`What was there before is kept in ${kept}`);
}

/** Writes a command's result to the file that the user named. */
export async function saveFile(path: string, content: string | Uint8Array): Promise<void> {
  const { replaceFile } = await import("../files/write/replace.ts");
  sayWhereKept(await replaceFile(path, content, confirmAtTerminal()));
}
