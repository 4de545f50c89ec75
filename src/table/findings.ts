import type { Reading } from "./inputs";
import type { Decision, Setup } from "./setup";
import { listed, quoted } from "./wording";

/** A decision as the code that makes it describes it. */
interface Choice<Value extends string> {
  readonly id: string;
  readonly field?: string;
  /** The label of each choice, by its value. */
  readonly choices: Readonly<Record<Value, string>> | ReadonlyMap<Value, string>;
  /** What the table itself points to. Undefined when the user must be asked. */
  readonly proposed: NoInfer<Value> | undefined;
  /** What is asked while it is open. */
  readonly question?: string;
  /** What is said once it is settled. */
  readonly settled: (value: NoInfer<Value>) => string;
  /** The proposal goes without saying, so it is shown only if the user has overridden it. */
  readonly obvious?: boolean;
}

/** Collects what one reading decided, asked, warned of and refused. */
export class Findings {
  private readonly decided = new Map<string, Decision>();
  readonly warnings: string[] = [];
  readonly problems: Reading["problems"][number][] = [];

  constructor(private readonly answers: Setup["answers"]) {}

  get decisions(): Decision[] {
    return [...this.decided.values()];
  }

  /** Nothing stands in the way of a run. */
  get isClear(): boolean {
    return this.problems.length === 0 && this.decisions.every(({ chosen }) => chosen !== undefined);
  }

  answer(id: string): string | undefined {
    return Object.hasOwn(this.answers, id) ? this.answers[id] : undefined;
  }

  /** The user's answer, or else the proposal. An answer that is no choice leaves it open. */
  decide<Value extends string>(choice: Choice<Value>): Value | undefined {
    const { id, field, proposed } = choice;
    const answer = this.answer(id);
    if (answer === undefined && proposed !== undefined && choice.obvious) return proposed;

    const entries = choice.choices instanceof Map ? choice.choices : Object.entries(choice.choices);
    const choices = Array.from(entries as Iterable<[Value, string]>, ([value, label]) => ({
      value,
      label,
    }));
    const values = choices.map(({ value }) => value);
    const chosen = answer === undefined ? proposed : values.find((value) => value === answer);
    let text = choice.question ?? "";
    if (chosen !== undefined) text = choice.settled(chosen);
    else if (answer !== undefined)
      text = `${id} cannot be ${quoted(answer)}; choose ${listed(values, "or", 8)}`;
    this.decided.set(id, { id, text, choices, chosen, field });
    return chosen;
  }

  /** Records a reading that has no alternative. */
  report(of: Pick<Decision, "id" | "field">, value: string, label: string, text: string): void {
    this.decide({ ...of, choices: { [value]: label }, proposed: value, settled: () => text });
  }

  /** A separate record, for a table that may turn out not to be used. */
  fork(): Findings {
    return new Findings(this.answers);
  }

  merge(other: Findings): void {
    for (const decision of other.decisions) this.decided.set(decision.id, decision);
    this.warnings.push(...other.warnings);
    this.problems.push(...other.problems);
  }

  warn(text: string): void {
    if (!this.warnings.includes(text)) this.warnings.push(text);
  }

  refuse(text: string, ...fields: string[]): void {
    const at = this.problems.findIndex((problem) => problem.text === text);
    if (at < 0) this.problems.push({ text, fields });
    else this.problems[at] = { text, fields: [...this.problems[at].fields, ...fields] };
  }
}
