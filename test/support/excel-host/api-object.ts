import { invalidArgument } from "./errors";

/**
 * An object of Excel's API. Its members are named as office.js sends them: a getter can be loaded,
 * a setter set, and a method called. Anything else is reported as not played.
 */
export interface ApiObject {
  readonly type: string;
  [member: string]: any;
}

/** The values that each setting takes: a JavaScript type, a pattern, or settings of its own. */
export interface Schema {
  [member: string]: "string" | "number" | "boolean" | RegExp | Schema;
}

export const COLOR = /^#[0-9A-F]{6}$/i;

/** An object that checks what is set on it and hands it on by path, such as "Font.Bold". With `recorded`, it can be read back. */
export function settable(
  type: string,
  schema: Schema,
  record: (path: string, value: unknown) => void,
  recorded?: (path: string) => unknown,
): ApiObject {
  const object: ApiObject = { type };
  for (const [member, rule] of Object.entries(schema)) {
    if (typeof rule === "object" && !(rule instanceof RegExp)) {
      const inner = (path: string, value: unknown) => record(`${member}.${path}`, value);
      const child = settable(
        type + member,
        rule,
        inner,
        recorded && ((path) => recorded(`${member}.${path}`)),
      );
      Object.defineProperty(object, member, { get: () => child });
      continue;
    }
    Object.defineProperty(object, member, {
      get: recorded && (() => recorded(member) ?? null),
      set(value) {
        const fits = rule instanceof RegExp ? rule.test(value) : typeof value === rule;
        if (!fits) throw invalidArgument(`${type}.${member} cannot be ${JSON.stringify(value)}.`);
        record(member, value);
      },
    });
  }
  return object;
}
