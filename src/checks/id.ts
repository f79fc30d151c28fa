/** The part of a spec that a check is about. */
export interface Owner {
  /** The name of the part's system, if the spec has `systems`. */
  readonly system?: string;
  readonly kind: "system" | "energy" | "entropy" | "boundary" | "form" | "condition" | "flux" | "claim";
  /** The name of a form, a condition, a flux or a claim. */
  readonly name?: string;
}

export interface CheckId {
  readonly owner: Owner;
  readonly name: string;
}

const NAMED: readonly string[] = ["form", "condition", "flux", "claim"];

export const formatOwner = ({ system, kind, name }: Owner): string => [system, kind, name].filter(Boolean).join(".");

/** `system.norm`, `condition.wall.rate`, `solid.energy.balance`. No part holds a dot. */
export const formatId = ({ owner, name }: CheckId): string => `${formatOwner(owner)}.${name}`;

/** The inverse of `formatId`. A report that was stored as JSON has only the text of each id. */
export function parseId(id: string): CheckId {
  const parts = id.split(".");
  const name = parts.pop()!;
  const ownName = NAMED.includes(parts.at(-2) ?? "") ? parts.pop() : undefined;
  return { owner: { kind: parts.pop() as Owner["kind"], name: ownName, system: parts.pop() }, name };
}
