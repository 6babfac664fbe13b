/*
 * A draw is a hash of the seed, the stroke's name and the run's number, not the next value of a stream. So
 * configurations that share a stroke share its luck, and any one run can be replayed without those before it.
 */

/** Two words, so that no two strokes are likely to share a key. */
export type LuckKey = readonly [number, number];

// Each input bit flips each output bit about half the time. The constants are those of MurmurHash3's finaliser.
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

export function luckKey(seed: number, stroke: string): LuckKey {
  const text = `${seed} ${stroke}`;
  let [first, second] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    first = scramble(first ^ text.charCodeAt(at));
    second = scramble((second + Math.imul(text.charCodeAt(at), 0x9e3779b1)) | 0);
  }
  return [first, second];
}

/** Uniform, strictly between 0 and 1. */
export function uniform(key: LuckKey, run: number): number {
  return ((scramble(scramble((key[0] + run) | 0) ^ key[1]) >>> 0) + 0.5) / 2 ** 32;
}

/** The value under which the share `chance` of a triangular distribution lies. */
export function triangular(min: number, mode: number, max: number, chance: number): number {
  const width = max - min;
  return chance * width < mode - min
    ? min + Math.sqrt(chance * width * (mode - min))
    : max - Math.sqrt((1 - chance) * width * (max - mode));
}
