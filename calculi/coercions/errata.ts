import { type Erratum, given } from "../../kernel/index.ts";
import { componentOf, hasSeveral, lower } from "./inference/flow-graph.ts";
import { clientEdges, publish, restrict } from "./inference/generalisation.ts";
import { instanceOf } from "./inference/instances.ts";
import { adaptableInstance, openEnds, sumsWhereUnadaptable } from "./inference/modularity.ts";
import { Otherwise, R3, R4 } from "./inference/solving.ts";
import { apply, fn } from "./ml/syntax.ts";
import { arrowInMl } from "./translation.ts";

export const errata: Erratum[] = [
  {
    id: "unseen-callers",
    class: "reconstruction",
    from: "§5.5, case 1",
    summary:
      "A recursive call gives a parameter an incoming edge, so the parameter is no longer a source. Case 1 then " +
      "fixes its type from the recursive calls alone, and a client that passes another tag fails, even under the " +
      "faithful policy. The algorithm is given in prose, and how it treats a definition is our reading.",
    printed: "a source is any node with no incoming flow edges",
    repaired:
      "a variable that a client can supply also has a variable source; one that it can receive, a variable sink",
    breaks: ["polymorphically-safe-faithful", "safe-faithful"],
    witness: "(policy faithful)\n(define h (lambda (x) (if true x (h true))))\n(h (lambda (y) y))",
    repair: [clientEdges.replacedBy(openEnds)],
  },
  {
    id: "early-checks",
    class: "unclaimed",
    from: "§5.5, case 2",
    summary:
      "Case 2 checks a value as soon as all its uses want one tag, though none of them may run; discards miss a use " +
      "under a lambda. The abstract promises safety in all contexts, but §5.5 withdraws that for this case and " +
      "offers the faithful policy.",
    printed: "if snk(α) has only one constructor, unify α with it",
    repaired: "none: write (policy faithful) to do without this case",
    breaks: ["safe", "polymorphically-safe"],
    witness: "(let k (lambda (x) (lambda (y) (x y))) (let g (k true) false))",
    repair: [],
    holdsInstead: "safe-faithful",
  },
  {
    id: "rigid-instances",
    class: "reconstruction",
    from: "§5.1 and §5.3",
    summary:
      "The scheme of a let-bound variable has constructors nested in it, and primitive coercions cannot reach them. " +
      "When two such types meet, closure must unify different constructors and the program is rejected; when one " +
      "meets a variable, other values there get the error coercion. §4 mentions induced coercions at uses, but no " +
      "stage inserts them. How uses are instantiated is our reading.",
    printed: "coercion variables range over primitive coercions",
    repaired:
      "a use is wrapped in an induced coercion, with a coercion variable at each nested constructor; a scheme has " +
      "Σ for any constructor under a sum or on a cycle, where no induced coercion reaches",
    breaks: ["liberal", "safe-faithful", "polymorphically-safe-faithful"],
    witness: "(let f (lambda (x) true) (let g (lambda (x) (lambda (y) y)) (if true f g)))",
    repair: [instanceOf.replacedBy(adaptableInstance), publish.replacedBy(sumsWhereUnadaptable)],
  },
  {
    id: "parameter-before-sum",
    class: "reconstruction",
    from: "§5.5, cases 3 and 4, against g in §7",
    summary:
      "§7 says that a parameter used both as a boolean and as a pair must have a sum type. Its only source is a " +
      "variable, so case 3 makes it a type parameter, and case 4 does not apply. Both results are typed and safe. " +
      "That a variable counts as its own source is our reading.",
    printed: "case 4 needs two constructors in both src(α) and snk(α), and comes after case 3",
    repaired: "case 4 needs two constructors in either set, and comes before case 3",
    breaks: ["two-uses-make-a-sum"],
    witness: "(lambda (x) (if x (x true) (x true)))",
    repair: [
      R3.replacedBy(
        (src, snk) =>
          given("neither src(α) nor snk(α) has two constructors", !hasSeveral(src) && !hasSeveral(snk)) &&
          "parameter",
      ),
      R4.replacedBy(() => "Σ"),
      Otherwise.removed(),
    ],
  },
  {
    id: "tagged-non-values",
    class: "reconstruction",
    from: "§5.7",
    summary:
      "The coercion parameters of a let-bound term that is not a value become tags and checks, even in a simply " +
      "typed program, which the abstract says gets none. That a bound term is solved before its uses is our reading.",
    printed: "instantiate all coercion parameters to tagging or checking coercions",
    repaired: "leave their components unsolved and monomorphic, for the enclosing term",
    breaks: ["conservative-value-restriction"],
    witness: "(let f ((lambda (z) z) (lambda (x) (if true x false))) (f true))",
    repair: [restrict.replacedBy((α, graph) => lower(componentOf(α.node), graph.level))],
  },
  {
    id: "polymorphic-non-values",
    class: "reconstruction",
    from: "§5.7",
    summary:
      "A let-bound term that is not a value cannot take coercion parameters, and without them it cannot be both " +
      "safe and as polymorphic as Hindley-Milner makes it. If it is used at two types it gets tags, whether its " +
      "parameters are closed as printed or left monomorphic. ML with the value restriction rejects these programs.",
    printed: "no run-time type operations for ML-typable programs",
    repaired: "none: the claim holds for ML with the value restriction",
    breaks: ["conservative"],
    witness:
      "(policy faithful)\n(let f ((lambda (z) z) (lambda (p) (car p))) (cons (f (cons 1 1)) (f (cons true 1))))",
    repair: [],
    holdsInstead: "conservative-value-restriction",
  },
  {
    id: "unused-domain-coercion",
    class: "transcription",
    from: "§3",
    summary:
      "The ML code for c → d never applies c, against the signature in §2.1. The translation of a typed completion " +
      "can then be ill typed, or give another result.",
    printed: "fun c->d = fn f => fn x => d(f x)",
    repaired: "fun c->d = fn f => fn x => d(f(c x))",
    breaks: ["ml-typing", "ml-agreement"],
    witness: "(([boolean! → id](lambda (x) [boolean?]x)) true)",
    repair: [arrowInMl.replacedBy(() => fn(["c", "d", "f", "x"], apply("d", apply("f", apply("c", "x")))))],
  },
];
