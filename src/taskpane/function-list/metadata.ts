// What the build writes to reference.json.

export interface ParameterEntry {
  readonly name: string;
  readonly description: string;
  readonly type?: string;
  readonly optional?: boolean;
  /** As a formula spells it, or the name of the parameter whose value it takes. */
  readonly default?: string;
}

export interface Example {
  /** Without its "=". */
  readonly formula: string;
  /** What it gives. A number may be off by `within`. */
  readonly cells: readonly (readonly { readonly value: number | string; within?: number }[])[];
}

export interface FunctionEntry {
  readonly name: string;
  readonly description: string;
  readonly helpUrl: string;
  readonly parameters: readonly ParameterEntry[];
  readonly examples: readonly Example[];
}

export async function fetchFunctions(): Promise<readonly FunctionEntry[]> {
  const response = await fetch("reference.json");
  if (!response.ok) throw new Error(`reference.json did not load (HTTP ${response.status}).`);
  return ((await response.json()) as { functions: FunctionEntry[] }).functions;
}

/** What most users come for goes before the alphabet. */
const FIRST = ["MERTON.SOLVE", "MERTON.PD", "MERTON.", ""];
const placeOf = ({ name }: FunctionEntry): number =>
  FIRST.findIndex((start) => name.startsWith(start));

/** Those that have every word of the query. A match in the name ranks first, then in the description. */
export function searchFunctions(entries: readonly FunctionEntry[], query: string): FunctionEntry[] {
  const words = query
    .toLowerCase()
    .split(/[\s=(]+/)
    .filter(Boolean);
  const rankOf = ({ name, description, parameters }: FunctionEntry): number => {
    const help = parameters
      .map((parameter) => `${parameter.name} ${parameter.description}`)
      .join(" ");
    return [name, `${name} ${description}`, `${name} ${description} ${help}`].findIndex((text) =>
      words.every((word) => text.toLowerCase().includes(word)),
    );
  };
  return entries
    .filter((entry) => rankOf(entry) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b) || placeOf(a) - placeOf(b));
}
