// Written here because a seed must give the same numbers in every release, and because each point of a
// sample needs a stream that any thread can start without drawing the streams before it.

export interface Random {
  /** Above 0 and below 1. */
  uniform(): number;
  /** With mean 0 and standard deviation 1. */
  normal(): number;
}

const GOLDEN_RATIO = 0x9e3779b9;

/** MurmurHash3's finaliser: each bit of `word` changes about half the bits of the result. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Random numbers fixed by two whole numbers below 2³². The generator is Doty-Humphrey's SFC32. */
export function seededRandom(seed: number, stream = 0): Random {
  let a = scramble(seed + GOLDEN_RATIO);
  let b = scramble(stream + 2 * GOLDEN_RATIO);
  let c = scramble(a + Math.imul(b, GOLDEN_RATIO));
  let counter = 1;
  const uniform = (): number => {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return ((word >>> 0) + 0.5) / 2 ** 32;
  };
  for (let warmUp = 0; warmUp < 12; warmUp++) uniform();
  // Box and Muller's transform.
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
