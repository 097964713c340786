import { metafunction, premise } from "../../kernel/index.ts";
import { type Program, syntax, type Type } from "./syntax.ts";
import { type Context, MethodTable } from "./tables.ts";

type AnyNode = ReturnType<typeof syntax.nodes>[number];

function classNamedBy(node: AnyNode): string | undefined {
  if (node.kind === "class") return node.name;
  return "className" in node ? node.className : undefined;
}

function annotationsOf(node: AnyNode): Type[] {
  if (node.kind === "arrow") return [node.domain, node.range];
  if (node.kind === "responds") return [node.domain];
  return node.kind === "assign" ? [node.type] : [];
}

/** The empty tables that a program starts from. The paper takes the class tree as given. */
export const initialContext = metafunction(
  "G_PROGRAM",
  { ours: true },
  ({ classes, body }: Program): Context => {
    const declared = new Set<string>();
    for (const declaration of classes) {
      const { name, parent } = declaration;
      premise(
        "each class declared once, after its superclass",
        isNew(name, parent?.name, declared),
        declaration,
      );
      declared.add(name);
    }
    const nodes = syntax.nodes(body);
    const stray = nodes.find((node) => {
      const name = classNamedBy(node);
      return name !== undefined && !declared.has(name);
    });
    premise("a declaration of this class", stray === undefined, stray);
    const misplaced = nodes.flatMap(annotationsOf).find(({ kind }) => kind === "responds");
    premise("[m:τ→?] to occur only in casts", misplaced === undefined, misplaced);
    return { MT: MethodTable.empty(classes), Γ: new Map() };
  },
);

function isNew(name: string, parent: string | undefined, declared: ReadonlySet<string>): boolean {
  return !declared.has(name) && (parent === undefined || declared.has(parent));
}
