import {
  isUnexpected,
  type MutantResult,
  type Results,
  type TheoremResult,
} from "../properties/engine/results.ts";
import { escapeMarkup } from "./html/markup.ts";
import { describeFate, isUnexplainedSurvivor } from "./mutation-score.ts";
import { describeEvidence, describeProvenance, describeSurprise, findingAsText } from "./words.ts";

interface TestCase {
  readonly group: string;
  readonly name: string;
  readonly ms: number;
  readonly problem: { readonly kind: "failure" | "error"; readonly message: string } | undefined;
  readonly output: string;
}

function tag(name: string, attributes: Record<string, string | number>, body = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`,
  );
  return `<${name}${written.join("")}>${body}</${name}>`;
}

function fromTheorem(document: Results, result: TheoremResult): TestCase {
  const kind = result.verdict === "inconclusive" ? "error" : "failure";
  const problem = isUnexpected(result, document.shard !== null)
    ? ({ kind, message: describeSurprise(result) } as const)
    : undefined;
  const output = `${result.verdict}: ${describeEvidence(result)}\n${findingAsText(document, result)}`;
  return {
    group: `${result.calculus}.${result.variant}`,
    name: result.theorem,
    ms: result.ms,
    problem,
    output,
  };
}

function fromMutant(mutant: MutantResult): TestCase {
  const problem = isUnexplainedSurvivor(mutant)
    ? ({ kind: "failure", message: "survived, with no explanation" } as const)
    : undefined;
  const output = `${describeFate(mutant)}\n${mutant.counterexample?.program ?? mutant.explanation ?? ""}`;
  return { group: `${mutant.calculus}.mutants`, name: mutant.id, ms: 0, problem, output };
}

function totals(cases: readonly TestCase[]): Record<string, string | number> {
  const having = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  return {
    tests: cases.length,
    failures: having("failure"),
    errors: having("error"),
    time: (cases.reduce((sum, { ms }) => sum + ms, 0) / 1000).toFixed(3),
  };
}

/** A test fails when its verdict is unexpected, so a known counterexample is a passing test. */
export function renderJUnit(document: Results): string {
  const suites = document.calculi.map(({ id }) => {
    const theorems = [...document.results, ...document.errata.map(({ result }) => result)].filter(
      ({ calculus }) => calculus === id,
    );
    return {
      id,
      cases: [
        ...theorems.map((result) => fromTheorem(document, result)),
        ...document.mutants.filter(({ calculus }) => calculus === id).map(fromMutant),
      ],
    };
  });
  const properties = tag(
    "properties",
    {},
    tag("property", { name: "run", value: describeProvenance(document) }),
  );
  const written = suites.map(({ id, cases }) => {
    const lines = cases.map(({ group, name, ms, problem, output }) => {
      const body = problem
        ? tag(problem.kind, { message: problem.message }, escapeMarkup(output))
        : tag("system-out", {}, escapeMarkup(output));
      return tag("testcase", { classname: group, name, time: (ms / 1000).toFixed(3) }, body);
    });
    return tag("testsuite", { name: id, ...totals(cases) }, ["", properties, ...lines, ""].join("\n"));
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("testsuites", { name: "metacheck", ...totals(suites.flatMap(({ cases }) => cases)) }, ["", ...written, ""].join("\n"))}\n`;
}
