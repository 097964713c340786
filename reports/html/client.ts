/// <reference lib="dom" />
// The page's script. These functions are inlined by their source, so they may use only one another. They
// build everything with `textContent`, and only when it is first shown.
import type { Derivation } from "../../kernel/rules/derivation.ts";
import type { TraceState } from "../../kernel/trace.ts";

export interface Stepping {
  readonly trace: readonly TraceState[];
  readonly ending: string;
  /** The number of the step at which a theorem breaks. */
  readonly failing: number | null;
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Premises stand above the line. They start folded below `levels`, so that the tree fits its panel. */
function proofTree({ rule, conclusion, conditions, premises }: Derivation, levels: number): HTMLElement {
  const above = element("div", "premises");
  const name = element(premises.length > 0 ? "button" : "span", "rule", rule);
  const show = (open: boolean, depth: number): void => {
    const parts = open
      ? premises.map((premise) => proofTree(premise, depth))
      : [element("span", "folded", "⋮")];
    above.replaceChildren(
      ...parts,
      ...(open && conditions.length > 0 ? [element("span", "condition", conditions.join("\n"))] : []),
    );
    if (premises.length > 0) name.setAttribute("aria-expanded", String(open));
  };
  show(levels > 0 || premises.length === 0, levels - 1);
  if (premises.length > 0)
    name.addEventListener("click", () => show(name.getAttribute("aria-expanded") !== "true", 1));
  return element("div", "inference", above, name, element("div", "conclusion", conclusion));
}

function storeAt(trace: readonly TraceState[], position: number): Set<string> {
  const lines = new Set<string>();
  for (const { added, removed } of trace.slice(0, position + 1)) {
    for (const line of removed) lines.delete(line);
    for (const line of added) lines.add(line);
  }
  return lines;
}

function stateView({ trace, ending, failing }: Stepping, position: number): HTMLElement[] {
  const state = trace[position];
  if (state === undefined) return [];
  const { term, redex, rule } = state;
  const after = trace[position + 1];
  const [start, end] = redex ?? [0, 0];
  const breaksHere = failing !== null && (rule === null ? failing >= position : failing === position + 1);
  const parts: HTMLElement[] = [
    element(
      "pre",
      "",
      term.slice(0, start),
      ...(redex ? [element("mark", "", term.slice(start, end))] : []),
      term.slice(end),
    ),
  ];
  const move = rule === null ? [ending] : ["↓ ", element("b", "", rule), ` (step ${position + 1})`];
  parts.push(
    element(
      "p",
      breaksHere ? "move failing" : "move",
      ...move,
      breaksHere ? " · the theorem breaks here" : "",
    ),
  );
  if (rule !== null) parts.push(element("pre", "after", after?.term ?? ending));
  const removed = after?.removed ?? [];
  const kept = [...storeAt(trace, position)].filter((line) => !removed.includes(line));
  const lines = [
    ...(kept.length > 12 ? [element("div", "", `  … ${kept.length - 12} more`)] : []),
    ...kept.slice(-12).map((line) => element("div", "", `  ${line}`)),
    ...removed.map((line) => element("del", "", `− ${line}`)),
    ...(after?.added ?? []).map((line) => element("ins", "", `+ ${line}`)),
  ];
  return lines.length > 0 ? [...parts, element("div", "store", ...lines)] : parts;
}

/** Shows one state at a time, so the length of the trace does not matter. */
function stepper(stepping: Stepping): HTMLElement {
  const last = stepping.trace.length - 1;
  const slider = Object.assign(element("input", ""), {
    type: "range",
    min: "0",
    max: String(last),
    ariaLabel: "State",
  });
  const counter = element("output", "");
  const shown = element("div", "state");
  const go = (position: number): void => {
    slider.value = String(position);
    counter.textContent = `state ${slider.value} of ${last}`;
    shown.replaceChildren(...stateView(stepping, slider.valueAsNumber));
  };
  const button = (symbol: string, label: string, target: () => number): HTMLElement =>
    Object.assign(element("button", "", symbol), {
      ariaLabel: label,
      title: label,
      onclick: () => go(target()),
    });
  slider.addEventListener("input", () => go(slider.valueAsNumber));
  const controls = [
    button("«", "First state", () => 0),
    button("‹", "Previous step", () => slider.valueAsNumber - 1),
    button("›", "Next step", () => slider.valueAsNumber + 1),
    button("»", "Last state", () => last),
  ];
  const whole = element("div", "stepper", element("div", "controls", ...controls, slider, counter), shown);
  whole.addEventListener("keydown", ({ key, target }) => {
    if (target !== slider && (key === "ArrowLeft" || key === "ArrowRight"))
      go(slider.valueAsNumber + (key === "ArrowLeft" ? -1 : 1));
  });
  go(Math.max(0, (stepping.failing ?? 0) - 1));
  return whole;
}

function start(): void {
  const data: unknown[] = JSON.parse(document.getElementById("data")?.textContent ?? "[]");
  const showView = (event?: Event): void => {
    const shown = document.querySelector(".view:target") ?? document.querySelector(".view");
    for (const slot of shown?.querySelectorAll<HTMLElement>("[data-item]:empty") ?? []) {
      const item = data[Number(slot.dataset.item)];
      if (!Array.isArray(item)) slot.append(stepper(item as Stepping));
      for (let levels = 5; Array.isArray(item) && levels > 0; levels--) {
        slot.replaceChildren(...item.map((tree) => proofTree(tree, levels)));
        if (slot.scrollWidth <= slot.clientWidth) break;
      }
      slot.scrollLeft = (slot.scrollWidth - slot.clientWidth) / 2;
    }
    if (event) shown?.querySelector("h1")?.focus({ preventScroll: true });
  };
  addEventListener("hashchange", showView);
  addEventListener("load", () => showView());
  for (const copy of document.querySelectorAll<HTMLElement>("button.copy")) {
    copy.addEventListener("click", async () => {
      await navigator.clipboard.writeText(copy.previousElementSibling?.textContent ?? "");
      copy.textContent = "Copied";
    });
  }
}

export const clientScript = `${[element, proofTree, storeAt, stateView, stepper, start].join("\n")}\nstart();`;
