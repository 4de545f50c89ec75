import type { Rule } from "../../models/rules";
import { type Argument, isLeftOut } from "../edge/ranges";

/**
 * How an argument is read and checked. A program gives it as `Given`, which includes undefined if
 * it is optional, and the function's `call` receives it as `Value`.
 */
interface ArgumentReader<Given, Value> {
  readonly fromCells: (name: string, args: Arguments<Argument>) => Value;
  readonly fromLibrary: (name: string, args: Arguments<unknown>) => Value;
  readonly isOptional?: boolean;
  /** As the reference shows it: the 1 of [horizon=1]. */
  readonly shownDefault?: string;
  /** Excel is asked for text, where otherwise it is asked for a range. */
  readonly isText?: boolean;
  /** Set for the kinds whose ranges are lined up with each other before they are read. */
  readonly aligned?: { as: "number" | "series"; rule: Rule; omitted?: number };
  /** Never set. It is here only so that the type can be inferred. */
  readonly given?: [Given];
}

export interface Parameter<Given = unknown, Value = unknown> extends ArgumentReader<Given, Value> {
  readonly help: string;
}

/** A kind of parameter, such as a number or a series. `help` comes last and gives the parameter. */
export class Kind<Given, Value> {
  constructor(private readonly reader: ArgumentReader<Given, Value>) {}

  /** At most 255 characters, as it is a tooltip. Line breaks count as spaces. */
  help(help: string): Parameter<Given, Value> {
    return { ...this.reader, help };
  }

  /** Lets the argument be left out. Its value is then `omitted`, or without that, undefined. */
  optional<Omitted extends Value | undefined = undefined>(
    omitted?: Omitted,
  ): Kind<Given | undefined, Value | Omitted> {
    const { aligned, fromCells, fromLibrary } = this.reader;
    const value = omitted as Omitted;
    return new Kind<Given | undefined, Value | Omitted>({
      ...this.reader,
      isOptional: true,
      shownDefault: omitted?.toString(),
      aligned: aligned && { ...aligned, omitted: Number(omitted ?? NaN) },
      fromCells: (name, args) => (isLeftOut(args.get(name)) ? value : fromCells(name, args)),
      fromLibrary: (name, args) => (args.get(name) === undefined ? value : fromLibrary(name, args)),
    });
  }

  /** Reads its cells by `read`, which reads several parameters together and gives each by name. */
  cellsReadBy<Read>(
    read: (args: Arguments<Argument>) => Readonly<Record<string, Read>>,
  ): Kind<Given, Value | Read> {
    const fromCells = (name: string, args: Arguments<Argument>): Read => args.once(read)[name];
    return new Kind<Given, Value | Read>({ ...this.reader, aligned: undefined, fromCells });
  }
}

/** In the order of the formula's arguments. */
export type ParameterList = Readonly<Record<string, Parameter>>;

/** The checked values that a function's `call` receives. */
export type Values<P extends ParameterList> = {
  readonly [Name in keyof P]: ReturnType<P[Name]["fromCells"]>;
};

type GivenTo<P extends Parameter> = NonNullable<P["given"]>[0];
type OptionalNames<P extends ParameterList> = {
  [Name in keyof P]: undefined extends GivenTo<P[Name]> ? Name : never;
}[keyof P];
/** Makes an editor show the properties themselves, not how they were derived. */
type Flat<T> = T extends infer Same ? { [Name in keyof Same]: Same[Name] } : never;

/** The object that the library's function takes. */
export type Input<P extends ParameterList> = Flat<
  { readonly [Name in Exclude<keyof P, OptionalNames<P>>]: GivenTo<P[Name]> } & {
    readonly [Name in OptionalNames<P>]?: GivenTo<P[Name]>;
  }
>;

/** The arguments of one call, by name and not yet checked. */
export class Arguments<Raw> {
  /** The names that `get` was asked for, in order. */
  readonly asked: string[] = [];
  private results?: Map<unknown, unknown>;

  constructor(
    readonly parameters: ParameterList,
    private readonly given: Readonly<Record<string, Raw>>,
  ) {}

  get(name: string): Raw {
    this.asked.push(name);
    return this.given[name];
  }

  /** Lets parameters that must be read together share one reading. */
  once<Result>(read: (args: Arguments<Raw>) => Result): Result {
    this.results ??= new Map();
    if (!this.results.has(read)) this.results.set(read, read(this));
    return this.results.get(read) as Result;
  }
}
