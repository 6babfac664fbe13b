import { formatsFor } from "../../shared/simulation/report/wording.ts";

/** The report's formats, so that the screen and the page say the same. */
export const formats = formatsFor(navigator.language);
