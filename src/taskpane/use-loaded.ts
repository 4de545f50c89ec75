import { useEffect, useState } from "react";
import { errorText } from "./messages";

export interface Loaded<Value> {
  readonly value?: Value;
  readonly failure?: string;
}

/** What `load` resolves to, or why it did not. It is called again when it is a new function. */
export function useLoaded<Value>(load: () => Promise<Value>): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useEffect(() => {
    let current = true;
    load().then(
      (value) => current && setLoaded({ value }),
      (error: unknown) => current && setLoaded({ failure: errorText(error) }),
    );
    return () => {
      current = false;
    };
  }, [load]);
  return loaded;
}
