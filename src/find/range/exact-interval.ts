import type { AlgebraicNumber } from "../../algebra/evaluate.js";
import { exactValue } from "../../run/exact-value.js";
import { printExact } from "../../run/print-results.js";
import type { ExactInterval } from "../../run/quantity.js";
import { closedForm } from "./closed-form.js";
import { type Interval, isPoint } from "./intervals.js";

export function exactInterval({ from, to, fromIncluded, toIncluded }: Interval): ExactInterval {
  return { from: from ? exactValue(from) : null, to: to ? exactValue(to) : null, fromIncluded, toIncluded };
}

/** A value for people to read, in radicals where it has a simple form in them. */
export function printValue(value: AlgebraicNumber): string {
  const form = closedForm(value);
  return typeof form === "string" ? form : `(${printExact(form)})`;
}

/** `1/2 <= sigma < 2`, `r = 0`, `beta >= 1/3` or `every k`. */
export function printInterval(interval: Interval, name: string): string {
  const [from, to] = [interval.from, interval.to].map((end) => end && printValue(end));
  const [lower, upper] = [interval.fromIncluded, interval.toIncluded].map((included) => (included ? "=" : ""));
  if (from === undefined) return to === undefined ? `every ${name}` : `${name} <${upper} ${to}`;
  if (to === undefined) return `${name} >${lower} ${from}`;
  return isPoint(interval) ? `${name} = ${from}` : `${from} <${lower} ${name} <${upper} ${to}`;
}
