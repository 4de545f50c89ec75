import type { ApiObject } from "./api-object";
import { addressOf } from "./blocks";
import type { Book } from "./book";
import { found } from "./errors";
import { localFormula, storedFormula, syntaxOf } from "./locale";

export function namesApi(book: Book, names: Record<string, string>, Scope: string): ApiObject {
  const syntax = syntaxOf(book.excel);
  const item = (Name: string) =>
    Object.hasOwn(names, Name)
      ? {
          type: "NamedItem",
          Name,
          Scope,
          Formula: localFormula(names[Name], syntax),
          // Hidden names are listed like any other.
          set Visible(_: boolean) {},
          Delete: () => void Reflect.deleteProperty(names, Name),
        }
      : null;
  return {
    type: "NamedItemCollection",
    items: () => Object.keys(names).map(item),
    item: (name: string) => found(item(name)),
    GetItemOrNullObject: item,
    Add(name: string, target: string | ApiObject) {
      names[name] =
        typeof target === "string"
          ? storedFormula(target, syntax)
          : `='${target.sheet.name}'!${addressOf(target.block).replace(/[A-Z]+|\d+/g, "$$$&")}`;
      return item(name);
    },
  };
}
