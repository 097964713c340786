import { fileURLToPath } from "node:url";

/** The 34 bugs: for each model, its module in Redex's benchmark and the witnesses that the benchmark records. */
const models = {
  stlc: {
    module: "stlc+lists/stlc",
    witnesses: [
      "hd 0",
      "cons 0 nil",
      "(λa:int. cons) cons",
      "+ 0 (cons 0 nil)",
      "tl (cons 0 nil)",
      "hd (cons 0 nil)",
      "+ 1 (+ 2 3)",
      "(λa:list int. cons a) nil",
      "(λa:int. λb:list int. a) 1",
    ],
  },
  "stlc-sub": {
    module: "stlc-subst/stlc-sub",
    witnesses: [
      "(λa:int. a) 0",
      "(λb:int. λa:int. a) 0",
      "(λa:int. + 0) 0",
      "(λb:int. (λa1:int. λa:int. a) b 1) 0",
      "(λb:int. λa:list int. hd a) 0",
      "(λa:int. a) 0",
      "(λb:int. λa:int. a) 0",
      "(λa:int. + 0) 0",
      "(λb:int. λa:list int. hd a) 0",
    ],
  },
  "poly-stlc": {
    module: "poly-stlc/poly-stlc",
    witnesses: [
      "hd[int] 0",
      "cons[int] 0 nil[int]",
      "(λx:int. nil[int]) nil[int]",
      "+ 0 (cons[int] 0 nil[int])",
      "tl[int] (cons[int] 0 nil[int])",
      "hd[int] (cons[int] 0 nil[int])",
      "+ 1 (+ 2 3)",
      "(λx:list int. + x) nil[int]",
      "(λy:list int. hd[int] x) nil[int]",
    ],
  },
  "let-poly": {
    module: "let-poly/let-poly",
    witnesses: [
      "hd ((λa. a) 0)",
      "let a = new nil in (λb. hd (get a) 0) (set a (cons 0 nil))",
      "1 cons",
      "(λa. a a) hd",
      "cons 0",
      "(λa. a a) +",
      "let a = λa. a in a a",
    ],
  },
};

export interface BenchmarkBug {
  readonly name: string;
  /** The path of our port of the model. */
  readonly locator: string;
  readonly id: string;
  readonly redexModule: string;
  readonly witness: string;
}

export const benchmarkBugs: BenchmarkBug[] = Object.entries(models).flatMap(
  ([model, { module, witnesses }]) =>
    witnesses.map((witness, index) => ({
      name: `${model}-${index + 1}`,
      locator: fileURLToPath(new URL(`../models/${model}`, import.meta.url)),
      id: String(index + 1),
      redexModule: `${module}-${index + 1}`,
      witness,
    })),
);
