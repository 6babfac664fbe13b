import { type Formats, formatsFor } from "../../../shared/simulation/report/wording.ts";
import { formatMoney } from "../../components/format.ts";

/** For the quote's sentences, with sums as the lists beside them show them. */
export const formats: Formats = { ...formatsFor(navigator.language), money: formatMoney };
