import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { normalQuantile } from "./normal";

export interface Random {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

const MODULUS = 2_147_483_647;
const MULTIPLIER = 48_271;

/** The same draws for the same whole-number seed, for synthetic examples: Park and Miller's generator. */
export function seededRandom(seed: number): Random {
  let state = (Math.abs(seed) % (MODULUS - 1)) + 1;
  const uniform = (): number => (state = (state * MULTIPLIER) % MODULUS) / MODULUS;
  // The first draws from a small seed are all near zero.
  for (let discarded = 0; discarded < 4; discarded++) uniform();
  return { uniform, normal: () => normalQuantile(uniform()) };
}

/** The same draws for the same 32-bit seed, for a simulation, which needs far more of them. */
export function simulationRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // The first draws from neighbouring seeds are alike.
  generator.jump();
  const uniform = (): number => uniformFloat64(generator) || uniform();
  return { uniform, normal: () => normalQuantile(uniform()) };
}
