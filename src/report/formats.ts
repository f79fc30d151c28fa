export const FORMATS = ["text", "json", "markdown", "html", "latex", "junit"] as const;
export type Format = (typeof FORMATS)[number];

/** The ending of a report's file. */
export const EXTENSIONS: Readonly<Record<Format, string>> = {
  text: "txt",
  json: "json",
  markdown: "md",
  html: "html",
  latex: "tex",
  junit: "xml",
};

export const DETAILS = ["brief", "full", "typeset", "illustrated"] as const;

/**
 * How much a report holds. `brief`: verdicts, conclusions and counterexamples. `full`: the matrices and operators too.
 * `typeset`: further work on the formulas. `illustrated`: the data of the plots as well.
 */
export type Detail = (typeof DETAILS)[number];

export const reaches = (detail: Detail, least: Detail): boolean => DETAILS.indexOf(detail) >= DETAILS.indexOf(least);

/** The least detail with which a format shows all that it can. */
export function detailFor(format: Format, verbose = false): Detail {
  if (format === "html") return "illustrated";
  if (format === "markdown" || format === "latex") return "typeset";
  return verbose ? "full" : "brief";
}

/** A spec that yielded no report. JSON and JUnit list these beside the reports. */
export interface Refusal {
  readonly spec: string;
  readonly message: string;
}

/** These bear on the format `text` alone. */
export interface RenderOptions {
  /** Shows every check, and the matrices of a report with `full` detail. */
  readonly verbose?: boolean;
  /** Uses ANSI colours. Off by default. */
  readonly color?: boolean;
  /** The columns to wrap at, 100 by default. */
  readonly width?: number;
}
