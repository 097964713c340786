import { z } from "zod";
import { strategies } from "../generators/engine/strategies.ts";
import { messageOf, UsageError } from "../kernel/errors.ts";
import type { Inspection } from "../kernel/inspect.ts";
import type { Derivation } from "../kernel/rules/derivation.ts";
import type { Results } from "../properties/engine/results.ts";

// The format of results.json. The compiler holds it to the types that the runner produces.

const text = z.string();
const texts = z.array(text);
const maybeText = text.nullable();
const count = z.number().nonnegative();
const counts = z.record(text, count);
const erratumClass = z.enum(["paper", "transcription", "reconstruction", "unclaimed"]);

const derivation: z.ZodType<Derivation> = z
  .object({ rule: text, conclusion: text, conditions: texts, premises: z.array(z.lazy(() => derivation)) })
  .meta({ id: "Derivation" });

const inspection: z.ZodType<Inspection> = z
  .object({
    accepted: z.boolean(),
    type: maybeText,
    outcome: z.enum(["value", "error", "stuck", "timeout"]).nullable(),
    value: maybeText,
    blame: texts,
    steps: count,
    error: z
      .object({
        kind: z.enum(["syntax", "type", "limit", "crash"]),
        rule: maybeText,
        premise: maybeText,
        line: count,
        column: count,
        length: count,
        message: text,
        known: texts,
        notes: texts,
      })
      .nullable(),
    failure: z.object({ message: text, line: count.nullable(), column: count.nullable() }).nullable(),
    details: z.record(text, text),
    derivation: z.array(derivation).optional(),
    trace: z
      .array(
        z.object({
          term: text,
          rule: maybeText,
          redex: z.tuple([count, count]).nullable(),
          added: texts,
          removed: texts,
        }),
      )
      .optional(),
  })
  .meta({ id: "Inspection", description: "A program's type, derivation and run." });

const counterexample = z.object({
  program: text,
  size: count,
  reason: text,
  step: count.nullable(),
  rule: maybeText,
  expected: maybeText,
  actual: maybeText,
  related: z.object({ label: text, program: text }).nullable(),
  schedule: z.array(count).nullable(),
  foundBy: text,
  sizeBeforeShrinking: count,
  explainedBy: texts,
  replay: text,
  evidence: inspection.nullable(),
});

const theoremResult = z
  .object({
    calculus: text,
    variant: text,
    selection: z.object({
      base: z.enum(["printed", "repaired"]),
      withoutRepairs: texts.readonly().optional(),
      bug: text.optional(),
      mutation: z.object({ rule: text, premise: text.optional() }).optional(),
    }),
    theorem: text,
    expected: z.enum(["holds", "fails"]),
    verdict: z.enum(["proved", "passed", "refuted", "inconclusive"]),
    note: maybeText,
    cases: count,
    nonVacuous: count,
    ms: count,
    discards: counts,
    tags: counts,
    sizes: counts,
    steps: counts,
    outcomes: counts,
    rules: z.record(
      text,
      z.object({ fired: count, premises: z.record(text, z.object({ held: count, failed: count })) }),
    ),
    exhaustiveBound: count.nullable(),
    counterexample: counterexample.nullable(),
    fault: z
      .object({
        kind: z.enum(["threw", "hung", "killed"]),
        rule: maybeText,
        message: text,
        program: maybeText,
      })
      .nullable(),
  })
  .meta({ id: "TheoremResult", description: "One theorem under one variant of the rules." });

const calculus = z.object({
  id: text,
  title: text,
  paper: maybeText,
  rules: z.array(
    z.object({
      name: text,
      definition: text,
      role: z.enum(["rule", "context", "function"]),
      from: text,
      ours: z.boolean(),
    }),
  ),
  theorems: z.array(z.object({ id: text, claim: text, from: maybeText, nonVacuousWhen: text })),
  errata: z.array(
    z.object({
      id: text,
      class: erratumClass,
      from: text,
      summary: text,
      printed: text,
      repaired: text,
      breaks: texts,
      witness: text,
      holdsInstead: maybeText,
      runs: z.object({ printed: inspection, repaired: inspection }).optional(),
    }),
  ),
  bugs: z.array(z.object({ id: text, summary: text, caughtBy: texts })),
});

const mutant = z.object({
  calculus: text,
  id: text,
  kind: z.enum(["seeded", "premise", "rule"]),
  killed: z.boolean(),
  by: maybeText,
  counterexample: z.object({ program: text, size: count, reason: text }).nullable(),
  difference: z.object({ program: text, original: text, mutant: text }).nullable(),
  explanation: maybeText,
});

const coverage = z.object({
  calculus: text,
  variant: text,
  rules: count,
  unfired: texts,
  details: z.array(
    z.object({
      name: text,
      fired: count,
      premises: z.array(z.object({ label: text, held: count, failed: count })),
    }),
  ),
});

const resultsSchema: z.ZodType<Results> = z
  .object({
    schema: z.literal(1),
    seed: z.number(),
    budget: z.object({
      runs: count.nullable(),
      scale: count.default(1),
      seconds: count.nullable(),
      strategy: z.enum(strategies),
      corpus: z.boolean(),
    }),
    version: text,
    commit: maybeText,
    shard: z.object({ index: z.int().positive(), count: z.int().positive().max(10_000) }).nullable(),
    interrupted: z.boolean(),
    calculi: z.array(calculus),
    results: z.array(theoremResult),
    errata: z.array(
      z.object({ calculus: text, id: text, class: erratumClass, found: z.boolean(), result: theoremResult }),
    ),
    coverage: z.array(coverage),
    mutants: z.array(mutant),
  })
  .meta({
    title: "metacheck results",
    description: "What `metacheck check` and `metacheck mutate` print with --json and save as results.json.",
  });

/** The JSON Schema. It allows further fields, since later releases may add some. */
export function resultsJsonSchema(): unknown {
  return z.toJSONSchema(resultsSchema, { io: "input" });
}

export function parseResults(file: string, json: string): Results {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch (error) {
    throw new UsageError(`${file} is not JSON: ${messageOf(error)}`);
  }
  const format = z.object({ schema: z.number() }).safeParse(data).data?.schema;
  if (format !== undefined && format > 1)
    throw new UsageError(`${file} has format ${format}, from a newer metacheck; this one reads format 1.`);
  const parsed = resultsSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [problem] = parsed.error.issues;
  throw new UsageError(
    `${file} is not a metacheck result file: at ${problem?.path.join(".") || "the top"}, ${problem?.message}`,
  );
}
