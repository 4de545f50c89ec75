// The library: each worksheet function under its prefix, so MERTON.SOLVE is merton.solve.

export * as bank from "./hosts/library/bank";
export * as cpr from "./hosts/library/cpr";
export * as hhi from "./hosts/library/hhi";
export * as jumpput from "./hosts/library/jumpput";
export * as merton from "./hosts/library/merton";
export * as panel from "./hosts/library/panel";
export * as premium from "./hosts/library/premium";
export * as stat from "./hosts/library/stat";
export { VERSION } from "./jobs/frame/version";
export { InputError, ModelError, NoSolutionError } from "./models/errors";
