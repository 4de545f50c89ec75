import type { Note } from "../frame/result";

/** A note on the inputs. One that may change the answer also has a clause for the headline. */
export interface Concern {
  readonly note: Note;
  readonly doubt?: string | false;
}
