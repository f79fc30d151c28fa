import { Document, type Node } from "yaml";
import { print } from "../../../algebra/print.js";
import type { Problem } from "../../../spec/problem.js";
import { DEFAULT_NORMAL } from "../../../spec/sections/boundary.js";
import { type DiagonalForm, expansionOf, type FormCoordinates, mapForm, printChain } from "../findings.js";
import type { Rotations } from "../rotate.js";
import { describeUnfinished } from "./describe.js";
import { withNamedRadicals } from "./radicals.js";

/** What the spec's `boundary` lacks of the frame and the vectors that the forms use. */
function namesOf({ systems: [system] }: Problem, found?: FormCoordinates) {
  const normal = found?.boundary.setting.frames[0]?.normal;
  return {
    ...(!system?.boundary.isGiven && normal?.some((name, i) => name !== DEFAULT_NORMAL[i]) && { normal }),
    ...(found?.tangents && { tangents: found.tangents }),
    ...(found && found.rotate.length > 0 && { rotate: found.rotate }),
  };
}

const printed = ({ W, Lambda, Tinv, when }: DiagonalForm) => ({
  W: W.map(print),
  Lambda: Lambda.map(print),
  Tinv: Tinv?.rows.map((row) => row.map(print)),
  when: when.map(printChain),
});

/** The result of `rotate --format json`. Its formulas are written out, so they need no new definition. */
export function rotationsAsData(problem: Problem, { coordinates, forms, unfinished, unproved }: Rotations) {
  const entries = forms.map(({ name, form: given, advice }) => {
    const form = mapForm(given, expansionOf(coordinates!));
    return {
      name,
      method: form.method,
      matchesWaves: advice.every(({ matchesWaves }) => matchesWaves),
      coversRest: !form.missesRest,
      ...printed(form),
      regimes: form.regimes.map(({ when, minus }, k) => ({
        when: when.map(printChain),
        conditions: minus.length,
        matchesWaves: advice[k]!.matchesWaves,
        defects: advice[k]!.defects,
      })),
    };
  });
  return {
    ...namesOf(problem, coordinates),
    Ur: coordinates?.Ur?.map(print),
    forms: entries,
    unfinished: describeUnfinished(unfinished),
    unproved: unproved.map(({ id }) => id),
  };
}

/** `boundary` and `conditions` as YAML. A condition whose count is wrong has a comment that says so. */
export function rotationsAsYaml(problem: Problem, rotations: Rotations): string {
  const { coordinates, forms } = withNamedRadicals(rotations);
  const document = new Document(undefined, { schema: "failsafe" });
  const inline = (value: unknown): Node => document.createNode(value, { flow: true });
  const entries = forms.map(({ name, form }) => {
    const { W, Lambda, Tinv, when } = printed(form);
    const parts = { W: inline(W), Lambda: inline(Lambda), Tinv: Tinv?.map(inline) };
    return [name, when.length > 0 ? { when: inline(when), ...parts } : parts];
  });
  const conditions = forms.flatMap(({ name, form, conditions, advice }) =>
    form.regimes.map(({ when, minus }, k) => {
      const node = inline({
        form: name,
        when: when.length > 0 ? when.map(printChain) : undefined,
        Stilde: minus.length > 0 ? "1" : undefined,
      });
      if (advice[k]!.matchesWaves === false) node.comment = " Not usable: the count is not that of the waves";
      return [conditions[k], node];
    }),
  );
  const { normal, tangents, rotate } = namesOf(problem, coordinates);
  const define = [...(coordinates?.define ?? [])].map(([name, value]) => [name, print(value)]);
  document.contents = document.createNode({
    boundary: {
      normal: normal && inline(normal),
      tangents: tangents && inline(tangents),
      rotate: rotate?.map(inline),
      define: define.length > 0 ? Object.fromEntries(define) : undefined,
      forms: Object.fromEntries(entries),
    },
    conditions: Object.fromEntries(conditions),
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
