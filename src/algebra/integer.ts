import { LimitReached, spend } from "./budget.js";

/** No exact number may grow past this many bits. */
export const MAX_BITS = 2 ** 20;

const WORD = 1n << 64n;
const MINUS_WORD = -WORD;

export const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

export const signOf = (n: bigint): -1 | 0 | 1 => (n < 0n ? -1 : n > 0n ? 1 : 0);

/** The least b with |n| < 2ᵇ. */
export function bitLength(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size < 2 ** 32) return 32 - Math.clz32(size);
  const hex = magnitude(n).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0]!, 16));
}

/** The length in machine words, which is what arithmetic on n costs. Refuses a number past `MAX_BITS`. */
export function wordLength(n: bigint): number {
  if (n < WORD && n > MINUS_WORD) return 1;
  let words = 2;
  while (BigInt.asIntN(64 * words, n) !== n) words *= 2;
  if (64 * words > MAX_BITS) throw new LimitReached(`${MAX_BITS} bits in a number`);
  return words;
}

export function gcd(a: bigint, b: bigint): bigint {
  let x = magnitude(a);
  let y = magnitude(b);
  if (x >= WORD && y >= WORD) spend(wordLength(x) * wordLength(y) + 2 * wordLength(y));
  while (y !== 0n) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x;
}

export function integerPower(n: bigint, exponent: number): bigint {
  if (exponent > 1 && magnitude(n) > 1n && (bitLength(n) - 1) * exponent > MAX_BITS) {
    throw new LimitReached(`${MAX_BITS} bits in a number`);
  }
  const result = n ** BigInt(exponent);
  if (exponent > 2) spend(4 * (wordLength(result) - 1));
  return result;
}

/** ⌊a/b⌋ for b > 0. */
export const floorDivide = (a: bigint, b: bigint): bigint => (a < 0n ? -((-a + b - 1n) / b) : a / b);

/** ⌊n^(1/k)⌋ for n ≥ 0, by Newton's method from above. */
export function floorRoot(n: bigint, k: number): bigint {
  if (n < 2n) return n;
  const rootBits = Math.ceil(bitLength(n) / k);
  if (rootBits === 1) return 1n;
  const [K, half] = [BigInt(k), BigInt(rootBits >> 1)];
  let x = (floorRoot(n >> (half * K), k) + 1n) << half;
  for (;;) {
    spend(wordLength(n));
    const next = ((K - 1n) * x + n / x ** (K - 1n)) / K;
    if (next >= x) return x;
    x = next;
  }
}

/** n^(1/k) for n ≥ 0, where that is an integer. */
export function exactRoot(n: bigint, k: number): bigint | undefined {
  const root = floorRoot(n, k);
  return root ** BigInt(k) === n ? root : undefined;
}

/** n = Π baseᵉ for n ≥ 1. The bases are coprime, and prime except perhaps the last. */
export function smallFactors(n: bigint): [base: bigint, exponent: number][] {
  const factors: [bigint, number][] = [];
  let rest = n;
  for (let p = 2n; p < 1000n && p * p <= rest; p++) {
    let exponent = 0;
    for (; rest % p === 0n; exponent++) rest /= p;
    if (exponent > 0) factors.push([p, exponent]);
  }
  if (rest === 1n) return factors;
  const root = exactRoot(rest, 2);
  return [...factors, root === undefined ? [rest, 1] : [root, 2]];
}
