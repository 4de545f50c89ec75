import type { ApiObject } from "./api-object";
import { ExcelError, NotPlayedError } from "./errors";

// office.js sends each context.sync() as a list of actions on a table of object paths.

const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };

interface Call {
  Id: number;
  Name: string;
  ArgumentInfo?: { Arguments: unknown[]; ReferencedObjectPathIds?: unknown[] };
}

interface Action extends Call {
  ActionType: number;
  ObjectPathId: number;
  QueryInfo?: { Select?: string[] };
}

export interface Request {
  Actions: Action[];
  ObjectPaths: Record<number, Call & { ObjectPathType: number; ParentObjectPathId: number }>;
}

export interface Session {
  root: ApiObject;
  services: Record<string, ApiObject>;
  /** Ranges that office.js asked to keep between requests. */
  references: Map<string, ApiObject>;
  /** Told of every member that is used. It throws to make that use fail, or says to skip it. */
  use(member: string): boolean;
  /** What a member gives, after any change that a test has asked for. */
  given(member: string, value: unknown): any;
}

let nextReference = 1;

export class Batch {
  private readonly objects = new Map<number, ApiObject | null>();
  private readonly kept = new Map<ApiObject, string>();

  constructor(
    private readonly session: Session,
    private readonly request: Request,
  ) {}

  /** As in Excel, the actions before a failure stay done. */
  run(): object {
    const Results: object[] = [];
    const TraceIds: number[] = [];
    for (const [ActionIndex, action] of this.request.Actions.entries()) {
      try {
        if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
        Results.push({ ActionId: action.Id, Value: this.perform(action) });
      } catch (error) {
        if (!(error instanceof ExcelError)) throw error;
        const Error = { Code: error.code, Message: error.message, Location: "", ActionIndex };
        return { Error, ProcessedResults: { Results }, TraceIds };
      }
    }
    return { Results, TraceIds };
  }

  private perform(action: Action): unknown {
    if (action.ActionType === ACTION.trace) return undefined;
    const object = this.resolve(action.ObjectPathId);
    if (!object) return null;
    switch (action.ActionType) {
      case ACTION.instantiate:
        return this.identity(object);
      case ACTION.query:
        return this.load(object, action.QueryInfo?.Select);
      case ACTION.set:
        if (!this.member(object, action.Name, "set")) return undefined;
        if (/^(Values|Formulas)$/.test(action.Name)) this.session.use("Range.write");
        object[action.Name] = this.argumentsOf(action)[0];
        return undefined;
      case ACTION.method:
        if (action.Name === "_KeepReference") return this.keep(object);
        if (action.Name !== "_RemoveReference") return this.call(object, action.Name, action);
        return void this.session.references.delete(this.argumentsOf(action)[0] as string);
      default:
        throw new NotPlayedError(`action type ${action.ActionType}`);
    }
  }

  private keep(object: ApiObject) {
    const reference = `reference${nextReference++}`;
    this.kept.set(object, reference);
    this.session.references.set(reference, object);
  }

  private identity(object: ApiObject) {
    return { Id: object.Id, _ReferenceId: this.kept.get(object) };
  }

  private load(object: ApiObject, select?: string[]): object {
    if (!select) throw new NotPlayedError(`${object.type}.load() without a list of properties`);
    if (object.items && select.join() !== "count") {
      const inner = select.map((name) => name.replace(/^items\//, ""));
      const items = this.session.given(`${object.type}.items`, object.items());
      return { _Items: items.map((item: ApiObject) => this.load(item, inner)) };
    }
    const loaded: Record<string, any> = this.identity(object);
    for (const path of select) {
      const [head, ...rest] = path.split("/");
      const name = head[0].toUpperCase() + head.slice(1);
      this.member(object, name, "get");
      loaded[name] = rest.length
        ? { ...loaded[name], ...this.load(object[name], [rest.join("/")]) }
        : this.session.given(`${object.type}.${name}`, object[name]);
    }
    return loaded;
  }

  private resolve(id: number): ApiObject | null {
    if (!this.objects.has(id)) this.objects.set(id, this.follow(this.request.ObjectPaths[id]));
    return this.objects.get(id)!;
  }

  private follow(path: Request["ObjectPaths"][number]): ApiObject | null {
    if (path.ObjectPathType === PATH.root) return this.session.root;
    if (path.ObjectPathType === PATH.service) {
      const service = this.session.services[path.Name];
      if (!service) throw new NotPlayedError(path.Name);
      return service;
    }
    if (path.ObjectPathType === PATH.reference) {
      const object = this.session.references.get(path.Name);
      if (!object) throw new ExcelError("InvalidObjectPath", "The range was not kept.");
      return object;
    }
    if (!path.ParentObjectPathId) return null;
    const parent = this.resolve(path.ParentObjectPathId);
    if (!parent) return null;
    if (path.ObjectPathType !== PATH.property) {
      return this.call(parent, path.ObjectPathType === PATH.indexer ? "item" : path.Name, path);
    }
    this.member(parent, path.Name, "get");
    return parent[path.Name];
  }

  private call(object: ApiObject, name: string, call: Call) {
    if (!this.member(object, name, "get")) return undefined;
    return this.session.given(`${object.type}.${name}`, object[name](...this.argumentsOf(call)));
  }

  private argumentsOf({ ArgumentInfo }: Call) {
    return (ArgumentInfo?.Arguments ?? []).map((value, index) =>
      ArgumentInfo!.ReferencedObjectPathIds?.[index] ? this.resolve(value as number) : value,
    );
  }

  private member(object: ApiObject, name: string, access: "get" | "set") {
    const found =
      Object.getOwnPropertyDescriptor(object, name) ??
      Object.getOwnPropertyDescriptor(Object.getPrototypeOf(object), name);
    const isPlayed = found && (found[access] || (access === "get" && "value" in found));
    if (!isPlayed) throw new NotPlayedError(`${object.type}.${name}`);
    return this.session.use(`${object.type}.${name}`);
  }
}
