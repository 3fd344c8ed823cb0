// The state and the calls at one event.

import { figure, find, make } from "./dom.js";

/** @import { Cause, Step, Variable } from "./api.js" */
/** @import { Source } from "./source.js" */

const headings = { backref: "Backrefs", set: "Sets", bool: "Bools", stack: "Stack" };

/**
 * @param {Step} step
 * @param {Source} source
 * @param {(index: number) => void} goTo an event
 */
export function showState({ event, state = [], callers = [] }, source, goTo) {
  const changed = new Set(event.changes?.map(({ name }) => name));
  const groups = Object.entries(headings).map(([kind, heading]) => {
    const variables = state.filter((variable) => variable.kind === kind);
    const remark = variables.length === 0 ? "none" : kind === "stack" ? "top first" : "";
    const rows = variables.map((variable) => describe(variable, changed.has(variable.name)));
    return make("div", kind, make("h3", "", heading, make("span", "", remark)), ...rows);
  });
  const calls = make("div", "calls", make("h3", "", "Called from", make("span", "", callers.length ? "" : "nothing")));
  for (const { rule, start, index } of callers) {
    const button = make("button", "caller", make("span", "", rule), make("span", "place", source.place(start)));
    button.addEventListener("click", () => goTo(index));
    calls.append(button);
  }
  if (event.depth > callers.length) calls.append(make("div", "variable more", `and ${figure(event.depth - callers.length)} more`));
  const why = event.why ? [make("div", "why", make("h3", "", "Failed on"), make("div", "variable", explain(event.why, source)))] : [];
  find("#state", HTMLElement).replaceChildren(...why, ...groups, calls);
}

/**
 * @param {Cause} cause
 * @param {Source} source
 */
export const explain = ({ expression, offset, reason }, source) => `${expression} at ${source.place(offset)}${reason ? `: ${reason}` : ""}`;

/**
 * @param {Variable} variable
 * @param {boolean} changed
 */
function describe({ kind, name, values, total }, changed) {
  const row = make("div", changed ? "variable changed" : "variable", ...values.map((value) => make("span", "value", value)));
  if (kind !== "stack") row.prepend(make("span", "name", name));
  if (total > values.length) row.append(make("span", "more", `and ${figure(total - values.length)} more`));
  return row;
}
