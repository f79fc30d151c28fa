import { codeInWords } from "../report/words/code.js";
import { plain } from "../report/words/document.js";
import { DamagedCertificates, verify } from "../run/certificates/verify.js";
import type { Problem } from "../spec/problem.js";
import type { Line } from "./line.js";
import type { VerifyResult } from "./results.js";
import { UsageError } from "./usage-error.js";

export const MEGABYTES_OF_CERTIFICATES = 200;

const OUTCOMES = { 0: "accepted", 1: "rejected", 3: "incomplete" } as const;

export const STATUS_IN_WORDS = {
  accepted: { text: "accepted", tone: "good" },
  rejected: { text: "rejected", tone: "bad" },
  "z3-only": { text: "decided by Z3 only", tone: "open" },
  none: { text: "without evidence", tone: "open" },
  skipped: { text: "skipped", tone: "quiet" },
} as const satisfies Record<VerifyResult["checks"][number]["status"], Line>;

export const VERIFICATION_IN_WORDS = {
  accepted: { text: "The kernel accepts the evidence for every required check.", tone: "good" },
  rejected: { text: "The kernel rejects the evidence: it does not hold for this spec.", tone: "bad" },
  incomplete: {
    text: "Nothing is rejected, but the kernel has not replayed every required check and every stored verdict.",
    tone: "open",
  },
} as const satisfies Record<VerifyResult["outcome"], Line>;

/** `file` is what a message calls the certificates. */
export async function verifyCertificates(
  problem: Problem,
  { file, text }: { readonly file: string; readonly text: string },
  options: { readonly timeout?: number },
): Promise<VerifyResult> {
  const { checks, conclusion, exitCode } = await verify(problem, text, options).catch((error: unknown) => {
    throw error instanceof DamagedCertificates ? new UsageError(`${file} is unusable.`, error.message) : error;
  });
  const onCode = codeInWords({ code: [...problem.code.values()].map(({ summary }) => summary()) }).map(plain);
  return { outcome: OUTCOMES[exitCode], checks, conclusion: [...conclusion, ...onCode] };
}
