// A file spells functions differently from the formula bar: an add-in's as _xldudf_ and its id,
// and those that Excel gained after 2007 behind _xlfn.

const OWN_PREFIX =
  "(?:MERTON|JUMPPUT|PREMIUM|CPR|HHI|BANK|STAT|PANEL|BACKTEST|CALIBRATE|FUND|SOLVENT)";
const OWN_NAME = new RegExp(String.raw`^${OWN_PREFIX}\.`, "i");
const OWN_STORED = new RegExp(
  String.raw`^(?:\[\d+\]!)?_xl(?:dudf_(?:\w+?_)??|udf\.)(${OWN_PREFIX}[_.].+)$`,
  "i",
);
const OLD_DOTTED = /^(?:ERROR\.TYPE|ISO\.CEILING|NETWORKDAYS\.INTL|WORKDAY\.INTL)$/i;
const NEW_UNDOTTED = /^(?:IFNA|IFS|XOR|SWITCH|CONCAT|TEXTJOIN|MAXIFS|MINIFS|XLOOKUP|XMATCH)$/i;
/** Text and quoted sheet names are matched so that they are passed over. */
const QUOTED_OR_CALL = /"[^"]*"|'[^']*'|(?:\[\d+\]!)?[A-Za-z_][\w.]*(?=\()/g;

function renameCalls(formula: string, rename: (name: string) => string): string {
  return formula.replace(QUOTED_OR_CALL, (found) => (/^["']/.test(found) ? found : rename(found)));
}

/** A formula as a file holds it. `namespace` is the add-in's umbrella namespace, if it has one. */
export function storedFormula(formula: string, namespace?: string): string {
  return renameCalls(formula, (name) => {
    if (OWN_NAME.test(name)) {
      const whole = namespace === undefined ? name : `${namespace}.${name}`;
      return `_xldudf_${whole.toUpperCase().replaceAll(".", "_")}`;
    }
    const isNew = name.includes(".") ? !OLD_DOTTED.test(name) : NEW_UNDOTTED.test(name);
    return isNew && !name.startsWith("_xl") ? `_xlfn.${name}` : name;
  });
}

/** A formula as the formula bar shows it. */
export function typedFormula(stored: string): string {
  if (!/_xl/i.test(stored)) return stored;
  return renameCalls(stored, (name) => {
    const own = OWN_STORED.exec(name)?.[1];
    return own?.toUpperCase().replaceAll("_", ".") ?? name.replace(/^(?:_xl(?:fn|ws)\.)+/i, "");
  });
}
