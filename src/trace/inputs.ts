// Inputs for a function whose domain is not known. They are the same in every run.

export class InputSampler {
  private state = 1;

  /** `landmarks` are values that the function may treat apart. */
  constructor(
    private readonly count: number,
    private readonly landmarks: readonly number[] = [],
  ) {}

  /** Most are positive and of one size, as physical states are. Some spread over six decades, and some coincide. */
  fresh(): number[] {
    const [negative, decades] = [this.pick([0, 0.2, 0.5]), this.pick([1, 1, 2, 6])];
    const inputs = Array.from(
      { length: this.count },
      () => this.signed(negative) * 10 ** (decades * (this.uniform() - 0.5)),
    );
    return this.uniform() < 0.3 ? this.near(inputs) : inputs;
  }

  /** States that code may treat apart with no comparison to show it: with zeros, small integers, ties and extreme sizes. */
  unusual(): number[] {
    const inputs = this.fresh();
    const share = this.pick([1 / inputs.length, 0.5, 1]);
    return inputs.map((x) => {
      const far = this.signed(0.25) * 10 ** (16 * (this.uniform() - 0.5));
      return this.uniform() < share ? this.pick([0, this.pick([1, -1, 2]), this.pick(inputs), far, far]) : x;
    });
  }

  /** The same inputs but for one, which moves by a step of any size, or to another input or a landmark. */
  near(inputs: readonly number[]): number[] {
    if (inputs.length === 0) return [];
    const index = Math.floor(this.uniform() * inputs.length);
    const step = this.signed(0.5) * 10 ** (0.5 - 10 * this.uniform() ** 3);
    const [own, other] = [inputs[index]!, this.pick(inputs)];
    const landmark = this.pick([0, 1, -1, ...this.landmarks]);
    return inputs.with(
      index,
      this.pick([own * (1 + step), own * (1 + step), own + step, -own, other, other * (1 + step), landmark]),
    );
  }

  pick<T>(options: readonly T[]): T {
    return options[Math.floor(this.uniform() * options.length)]!;
  }

  private signed(negative: number): number {
    return this.uniform() < negative ? -1 : 1;
  }

  /** Lehmer's generator, with the multiplier of Park and Miller. */
  private uniform(): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }
}
