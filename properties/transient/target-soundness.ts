import { transient } from "../../calculi/transient/index.ts";
import { showTerm } from "../../calculi/transient/printer.ts";
import { redexOf, stuck } from "../../calculi/transient/stuck.ts";
import { type Term, target } from "../../calculi/transient/target.ts";
import { noTags, tagTyping } from "../../calculi/transient/typing.ts";
import { run } from "../../kernel/index.ts";
import { passed, refuted, theorem } from "../schemas/index.ts";
import { openWorld } from "./domains.ts";

/** Terms that no translation gives: one ◆ eliminator marked ◇, or one check with a number as its owner. */
function alterations(term: Term): (() => Term)[] {
  return target.nodes(term).flatMap((node) => {
    const replacedBy = (altered: Term) => (): Term =>
      target.rewrite(term, (inner) => (inner === node ? altered : inner));
    if (node.kind === "check") return replacedBy({ ...node, owner: { kind: "num", value: 0n } });
    return "origin" in node && node.origin === "◆" ? replacedBy({ ...node, origin: "◇" }) : [];
  });
}

/** Translations alone never put the premises of the ◇ rules to the test, since they always meet them. */
export const targetProgress = theorem({
  id: "target-progress",
  from: "§5.2",
  claim: "A target term that has a tag, whether or not it is a translation, can be stuck only at ◆.",
  nonVacuousWhen: "an altered term has a tag",
  over: openWorld,
  check(program, checked, trial) {
    let typed = false;
    for (const alter of trial.some(alterations(checked.term), 3)) {
      const term = alter();
      if (tagTyping.attempt(term, noTags, []) === undefined) continue;
      typed = true;
      const { outcome, last, steps } = run(transient.machine, transient.load(program, { ...checked, term }), {
        fuel: 60,
      });
      const redex = redexOf(last.term);
      // A check with a proper owner that cannot step is the fault of blame, which open-world-soundness reports.
      if (
        outcome !== "stuck" ||
        (redex.kind === "check" && redex.owner.kind === "address") ||
        stuck.attempt(redex, last.state.σ) === "◆"
      )
        continue;
      const related = { label: "altered term", program: showTerm(term) };
      return refuted({
        kind: "stuck",
        reason: "a term with a tag is stuck outside ◆ code",
        step: steps.length,
        related,
        actual: showTerm(redex),
      });
    }
    return passed(typed);
  },
});
