import { counted } from "../../draw/wording.js";
import { type Frame, groups, valuesAt } from "../frame.js";
import { type Datum, datumOf } from "../layer.js";
import type { Band } from "../options.js";
import { bandNames, extent, spread, summarize } from "../statistics.js";

export interface Summaries {
  /** One for each panel, series and x, with `n`, and with `low` and `high` if `banded`. */
  readonly data: Datum[];
  readonly banded: boolean;
  readonly tooltip: string[];
}

/** Sums up the repeats at each x, and adds a note that says how. `shape` is what shows the spread. */
export function summaries(frame: Frame, shape: string): Summaries {
  const { aggregate = "mean" } = frame.options;
  const usual: Record<string, Band> = { mean: "sd", median: "iqr" };
  const band = frame.options.band ?? usual[aggregate] ?? "none";
  const repeats = groups(frame, frame.rows, [frame.color, frame.x]);
  const [fewest, most] = extent(repeats.map((rows) => rows.length));
  const banded = band !== "none" && most > 1;
  let cut = false;
  const data = repeats.map((rows): Datum => {
    const values = valuesAt(frame.y!, rows).sort();
    const y = summarize(values, aggregate);
    const datum = { ...datumOf(frame, rows[0]), y, ...(most > 1 && { n: rows.length }) };
    if (!banded) return datum;
    const [low, high] = rows.length > 1 ? spread(values, band) : [y, y];
    const offAxis = low <= 0 && low < values[0] && frame.options.log?.includes("y") === true;
    cut ||= offAxis;
    return { ...datum, low: offAxis ? values[0] : low, high };
  });
  if (most > 1) {
    const name = { mean: "Mean", median: "Median", min: "Least", max: "Greatest", sum: "Sum" };
    const size = `${fewest < most ? `${fewest} to ` : ""}${counted(most, "row")}`;
    const spreadName = banded ? `; ${shape}: ${bandNames[band]}` : "";
    frame.notes.push(`${name[aggregate]} of ${size}${spreadName}.`);
  }
  if (cut) frame.notes.push("A spread that reaches below 0 is cut at the least value.");
  return { data, banded, tooltip: banded ? ["low", "high", "n"] : most > 1 ? ["n"] : [] };
}
