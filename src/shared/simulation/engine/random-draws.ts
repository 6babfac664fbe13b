/*
 * Common random numbers. A draw is a hash of the seed, a name and the run's number, not the next value of a stream.
 * So plans that share a lot see the same draws for it, and any run can be replayed without those before it.
 */

/** Two words, so that no two names are likely to share a key. */
export type DrawKey = readonly [number, number];

// Each input bit flips each output bit about half the time. The constants are those of MurmurHash3's finaliser.
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

export function drawKey(seed: number, name: string): DrawKey {
  const text = `${seed} ${name}`;
  let first = 1;
  let second = 2;
  for (let at = 0; at < text.length; at++) {
    first = scramble(first ^ text.charCodeAt(at));
    second = scramble((second + Math.imul(text.charCodeAt(at), 0x9e3779b1)) | 0);
  }
  return [first, second];
}

const randomWord = (first: number, second: number, run: number): number =>
  scramble(scramble((first + run) | 0) ^ second);

const shareOf = (word: number): number => ((word >>> 0) + 0.5) / 2 ** 32;

/** Uniform, strictly between 0 and 1. */
export function uniform(key: DrawKey, run: number): number {
  return shareOf(randomWord(key[0], key[1], run));
}

/** The value under which the share `chance` of a triangular distribution lies. */
export function triangular(min: number, mode: number, max: number, chance: number): number {
  const width = max - min;
  return chance * width < mode - min
    ? min + Math.sqrt(chance * width * (mode - min))
    : max - Math.sqrt((1 - chance) * width * (max - mode));
}

/** 512 slices: few enough to stay in the processor's cache, and nearly all of them lie within one day. */
const SLICE_BITS = 9;
/** Marks a slice that spans two days. */
const MIXED = -(2 ** 30);

/**
 * By how many whole days a triangular draw differs from its mode. The range of the random word is cut into equal
 * slices, and each slice's answer is looked up, which gives the formula's result without its square root.
 */
export class Spread {
  /** The lowest change that it can draw. */
  readonly least: number;
  private readonly changeAt: (word: number) => number;
  private readonly slices = new Int32Array(2 ** SLICE_BITS);

  /** Draws under `floor`, which is below the mode, are known not to have happened and are left out. */
  constructor(min: number, mode: number, max: number, floor: number) {
    const past = floor > min ? (floor - min) ** 2 / ((max - min) * (mode - min)) : 0;
    this.changeAt = (word) => Math.round(triangular(min, mode, max, past + (1 - past) * shareOf(word)) - mode) | 0;
    this.least = this.changeAt(0);
    const width = 2 ** (32 - SLICE_BITS);
    for (let slice = 0, change = this.least; slice < this.slices.length; slice++) {
      const next = this.changeAt(Math.min(2 ** 32 - 1, (slice + 1) * width));
      this.slices[slice] = change === next ? change : MIXED;
      change = next;
    }
  }

  /** Fills `days`, for the runs from `firstRun` on, with `base` plus a draw. With no `base`, adds to what is there. */
  draw(key: DrawKey, firstRun: number, days: Int32Array, base?: number): void {
    const { slices } = this;
    const first = key[0];
    const second = key[1];
    for (let at = 0; at < days.length; at++) {
      const word = randomWord(first, second, firstRun + at);
      const change = slices[word >>> (32 - SLICE_BITS)];
      days[at] = (base ?? days[at]) + (change === MIXED ? this.changeAt(word) : change);
    }
  }
}

export type SpreadOf = (min: number, mode: number, max: number, floor?: number) => Spread;

/** Many lots have the same three figures, and share one table. */
export function spreadCache(): SpreadOf {
  const spreads = new Map<string, Spread>();
  return (min, mode, max, floor = min) => {
    const name = `${min} ${mode} ${max} ${Math.max(min, floor)}`;
    let spread = spreads.get(name);
    if (!spread) spreads.set(name, (spread = new Spread(min, mode, max, floor)));
    return spread;
  };
}
