// Two-point fluxes: what each one is, and the table of fluxes against properties.

import type { CheckReport, Findings, FluxReport } from "../report.js";
import { regimeInWords } from "./bounds.js";
import { checkIn, checksInFull, checksOf, toneOf } from "./checks.js";
import {
  type Block,
  emphasis,
  formulas,
  joined,
  paragraph,
  plain,
  section,
  type Tone,
  type Words,
  words,
} from "./document.js";
import { definitions, equations, scalarEquation, vector } from "./equations.js";
import { capitalised, quantityOf } from "./systems.js";

/** Each property, with the words for a flux that has it and for one that does not. `*` stands for "energy" or "entropy". */
const PROPERTIES = [
  ["consistent", "consistent", "not consistent"],
  ["nonconservative", "consistent in its nonconservative terms", "not consistent in its nonconservative terms"],
  ["conservative", "conservative", "not conservative"],
  ["symmetric", "symmetric", "not symmetric"],
  ["entropy-conservative", "* conservative", "not * conservative"],
  ["entropy-stable", "* stable", "not * stable"],
  ["steady", "well balanced", "not well balanced"],
] as const;

const propertyOf = ({ name }: FluxReport, property: string, report: Findings): CheckReport | undefined =>
  checkIn(report, `flux.${name}.${property}`);

export function toneOfFlux({ name }: FluxReport, report: Findings): Tone {
  const tones = checksOf(report, `flux.${name}`).flatMap((check) =>
    check.required || check.expect ? toneOf(check, report) : [],
  );
  return (["bad", "open", "expected", "quiet"] as const).find((tone) => tones.includes(tone)) ?? "good";
}

/** "consistent, entropy stable and dissipative; but not symmetric". */
export function fluxInWords(flux: FluxReport, report: Findings): Words {
  const is = (property: string, verdict: string): boolean => propertyOf(flux, property, report)?.verdict === verdict;
  const having = (verdict: string): string[] =>
    PROPERTIES.flatMap(([property, has, lacks]) => {
      const isImplied =
        property === "entropy-stable"
          ? is("entropy-conservative", "proved")
          : property === "entropy-conservative" && verdict === "refuted";
      if (isImplied || !is(property, verdict)) return [];
      const dissipates = property === "entropy-stable" && verdict === "proved" && is("entropy-conservative", "refuted");
      return [
        (verdict === "refuted" ? lacks : has).replace("*", quantityOf(report)),
        ...(dissipates ? ["dissipative"] : []),
      ];
    });
  const [proved, refuted, open] = ["proved", "refuted", "undecided"].map((verdict) =>
    plain(joined(having(verdict), ", ", " and ")),
  );
  const parts = [proved, refuted && `${proved ? "but " : ""}${refuted}`, open && `undecided whether ${open}`];
  return [parts.filter(Boolean).join("; ") || "not checked"];
}

/** "along x, where h_l > h_r". */
export const reachOf = ({ direction, regime }: FluxReport): Words =>
  words`${direction ? `along ${direction}` : "for every normal"}${regime.length > 0 ? words`, ${regimeInWords(regime)}` : []}`;

const anchorOf = (flux: FluxReport, { fluxes = [] }: Findings): string => `flux-${fluxes.indexOf(flux) + 1}`;

export function fluxTable(report: Findings): Block[] {
  const { fluxes = [] } = report;
  const columns = PROPERTIES.filter(([property]) => fluxes.some((flux) => propertyOf(flux, property, report)));
  if (columns.length === 0) return [];
  const cell = (check?: CheckReport): Words => {
    if (!check) return ["–"];
    const text = { proved: "yes", refuted: "no", undecided: "undecided", skipped: "skipped" }[check.verdict];
    return [emphasis(text, toneOf(check, report))];
  };
  const head = ["Flux", ...columns.map(([, has]) => capitalised(has.replace("*", quantityOf(report))))];
  const rows = fluxes.map((flux): Words[] => [
    [{ kind: "link", text: flux.name, target: `#${anchorOf(flux, report)}` }],
    ...columns.map(([property]) => cell(propertyOf(flux, property, report))),
  ]);
  const widths = [0.18, ...columns.map(() => 0.82 / columns.length)];
  return [{ kind: "table", head: head.map((title) => [title]), widths, rows }];
}

function fluxSection(flux: FluxReport, report: Findings): Block[] {
  const { name, nonconservative = [], steady, production } = flux;
  return section(
    name,
    [
      paragraph(words`Checked ${reachOf(flux)}: ${fluxInWords(flux, report)}.`, toneOfFlux(flux, report)),
      ...equations(definitions(flux.definitions)),
      ...equations(vector("f^*", flux.flux), vector("g_l", nonconservative[0]), vector("g_r", nonconservative[1])),
      ...(steady ? [paragraph(words`The steady states that it must preserve satisfy ${formulas(steady)}.`)] : []),
      ...(production ? equations(scalarEquation("rate", production)) : []),
      ...checksInFull(checksOf(report, `flux.${name}`), report),
    ],
    anchorOf(flux, report),
  );
}

export function fluxesSection(report: Findings): Block[] {
  const sections = (report.fluxes ?? []).flatMap((flux) => fluxSection(flux, report));
  const rate = words`A flux dissipates ${quantityOf(report)} at the $rate = w_l·F_l + w_r·F_r + n·(ψ_l − ψ_r)$, where $F_l$ and $F_r$ are the terms that it adds to the left side of the equations in the two cells. The rate is shown, in factored form, where it is short enough.`;
  return section("The fluxes", sections.length > 0 ? [paragraph(rate), ...sections] : [], "fluxes");
}
