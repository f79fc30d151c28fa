import { it } from "vitest";
import { runExamples } from "../manual.js";

it("the guide to testing a solver prints what it shows", () => runExamples("docs/solver.md"));
