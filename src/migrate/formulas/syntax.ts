import {
  type AstExpression,
  parse,
  parseA1Ref,
  parseStructRef,
  type RangeA1,
  tokenize,
} from "@borgar/fx";
import type { Cell } from "../../table/grid";

/** Why a formula cannot be used: a sentence about whatever holds it, such as "B5". */
export type Reason = (subject: string) => string;

/** The parts that a formula has both as written and once its references are resolved. */
export type Tree<Reference> =
  | Reference
  | { readonly kind: "constant"; readonly value: Cell }
  | { readonly kind: "array"; readonly rows: readonly (readonly Cell[])[] }
  /** Operators are calls too: "+", "neg", "%". */
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Tree<Reference>[] }
  | { readonly kind: "unreadable"; readonly reason: Reason };

export type WrittenReference =
  | { readonly kind: "range"; readonly sheet?: string; readonly range: RangeA1 }
  | { readonly kind: "name"; readonly sheet?: string; readonly name: string }
  | {
      readonly kind: "table";
      readonly table: string;
      readonly columns: readonly string[];
      readonly sections: readonly string[];
    };

export type Syntax = Tree<WrittenReference>;
/** The variables of the enclosing LETs, by lower-case name. */
type Scope = ReadonlyMap<string, Syntax>;

const STORAGE_PREFIX = /^(?:_xlfn\.|_xlws\.|_xludf\.|_xll\.)+/i;
const EXTERNAL = unreadable((cell) => `${cell} refers to another workbook`);
const DELETED = unreadable((cell) => `${cell} refers to a deleted cell (#REF!)`);
const LAMBDA = unreadable((cell) => `${cell} uses LAMBDA, which Solvent does not follow`);

export function unreadable(reason: Reason): Tree<never> {
  return { kind: "unreadable", reason };
}

/** Never throws: what cannot be read becomes an "unreadable" part. */
export function parseFormula(formula: string): Syntax {
  try {
    return convert(parse(tokenize(formula, { negativeNumbers: true })), new Map());
  } catch {
    if (formula.includes("#REF!")) return DELETED;
    const macro = /!([\w.]+)\(/.exec(formula)?.[1];
    return unreadable((cell) =>
      macro
        ? `${cell} calls ${macro}, a macro in another workbook, and macros are never run`
        : `${cell} holds a formula that Solvent cannot read`,
    );
  }
}

function convert(node: AstExpression | null, scope: Scope): Syntax {
  if (node === null) return { kind: "constant", value: null };
  const all = (nodes: readonly (AstExpression | null)[]): Syntax[] =>
    nodes.map((arg) => convert(arg, scope));
  switch (node.type) {
    case "Literal":
      return { kind: "constant", value: node.value };
    case "ErrorLiteral":
      return node.value === "#REF!" ? DELETED : { kind: "constant", value: { error: node.value } };
    case "ReferenceIdentifier":
      return scope.get(node.value.toLowerCase()) ?? convertReference(node.value, node.kind);
    case "UnaryExpression": {
      const args = all(node.arguments);
      if (node.operator === "+" || node.operator === "@") return args[0];
      return { kind: "call", name: node.operator === "-" ? "neg" : node.operator, args };
    }
    case "BinaryExpression":
      return { kind: "call", name: node.operator, args: all(node.arguments) };
    case "ArrayExpression": {
      const rows = node.elements.map((row) =>
        all(row).map((part) => (part.kind === "constant" ? part.value : { error: "#VALUE!" })),
      );
      return { kind: "array", rows };
    }
    case "LetExpression": {
      const inner = new Map(scope);
      for (const { id, init } of node.declarations)
        inner.set(id.name.toLowerCase(), convert(init, inner));
      return convert(node.body, inner);
    }
    case "CallExpression":
      return convertCall(node, scope);
    default:
      return LAMBDA;
  }
}

function convertCall(node: AstExpression & { type: "CallExpression" }, scope: Scope): Syntax {
  if (node.callee.type !== "Identifier") return LAMBDA;
  const name = node.callee.name.replace(STORAGE_PREFIX, "").toUpperCase();
  const args = node.arguments;
  if (name === "SINGLE") return convert(args[0], scope);
  if (name !== "LET") return { kind: "call", name, args: args.map((arg) => convert(arg, scope)) };
  // As a file stores it, LET has a prefix, and the parser takes it for an ordinary call.
  const inner = new Map(scope);
  for (let i = 0; i + 2 < args.length; i += 2) {
    const variable = args[i];
    if (variable?.type !== "ReferenceIdentifier") throw new Error("LET needs a name");
    inner.set(variable.value.toLowerCase(), convert(args[i + 1], inner));
  }
  return convert(args[args.length - 1], inner);
}

function convertReference(text: string, kind: string): Syntax {
  if (kind === "table") {
    const parsed = parseStructRef(text);
    if (!parsed || parsed.context?.length) return EXTERNAL;
    const { table = "", columns = [], sections = [] } = parsed;
    return { kind: "table", table, columns, sections };
  }
  const parsed = parseA1Ref(text);
  if (!parsed) throw new Error(`Not a reference: ${text}`);
  const context = parsed.context ?? [];
  if (context.length > 1) return EXTERNAL;
  const sheet = context[0];
  return "range" in parsed
    ? { kind: "range", sheet, range: parsed.range }
    : { kind: "name", sheet, name: parsed.name };
}

/** The formula with its references and numbers left out, which copies of it have in common. */
export function structureOf(syntax: Syntax): string {
  if (syntax.kind === "call") return `${syntax.name}(${syntax.args.map(structureOf).join(",")})`;
  return "_";
}
