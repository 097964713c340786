// Linear normal forms. They decide ground and syntactically equal constraints with no solver.
import { ibool, inot, inum, iop } from "./build.ts";
import { showIndex } from "./printer.ts";
import { type AnyNode, type Index, syntax } from "./syntax.ts";

/** `constant + Σ factor × atom`. An atom is a variable, or a `max` or `min` that does not simplify. */
export interface Linear {
  constant: bigint;
  readonly terms: Map<string, { readonly atom: Index; readonly factor: bigint }>;
}

function addTo(sum: Linear, i: Index, factor: bigint): Linear {
  if (i.kind === "iop" && (i.operator === "+" || i.operator === "-"))
    return addTo(addTo(sum, i.left, factor), i.right, i.operator === "+" ? factor : -factor);
  if (i.kind === "iop" && i.operator === "*") {
    if (i.left.kind === "inum") return addTo(sum, i.right, factor * i.left.value);
    if (i.right.kind === "inum") return addTo(sum, i.left, factor * i.right.value);
  }
  const atom = i.kind === "iop" && i.operator !== "*" ? simplify(i) : i;
  if (atom.kind === "inum") sum.constant += factor * atom.value;
  else if (atom.kind === "iop" && isSum(atom) && atom !== i) addTo(sum, atom, factor);
  else {
    const key = atom.kind === "ivar" ? atom.name : showIndex(atom);
    const total = factor + (sum.terms.get(key)?.factor ?? 0n);
    if (total === 0n) sum.terms.delete(key);
    else sum.terms.set(key, { atom, factor: total });
  }
  return sum;
}

const isSum = (i: Index): boolean =>
  i.kind === "iop" && (i.operator === "+" || i.operator === "-" || i.operator === "*");
const linear = (i: Index): Linear => addTo({ constant: 0n, terms: new Map() }, i, 1n);

export const difference = (i: Index, j: Index): Linear => addTo(linear(i), j, -1n);

/** The index for `scale × sum`, with what is added before what is subtracted. */
export function fromLinear({ constant, terms }: Linear, scale = 1n): Index {
  const parts = [...terms.values(), { atom: undefined, factor: constant }]
    .map(({ atom, factor }) => ({ atom, factor: factor * scale }))
    .filter(({ factor }) => factor !== 0n)
    .sort((a, b) => Number(b.factor > 0n) - Number(a.factor > 0n));
  if (terms.size === 0) return inum(constant * scale);
  let sum: Index | undefined;
  for (const { atom, factor } of parts) {
    const size = factor < 0n ? -factor : factor;
    const part = atom === undefined ? inum(size) : size === 1n ? atom : iop(inum(size), "*", atom);
    if (factor < 0n) sum = iop(sum ?? inum(0), "-", part);
    else sum = sum ? iop(sum, "+", part) : part;
  }
  return sum ?? inum(0);
}

/** An index with the same value under every assignment. A ground one becomes a literal. */
export function simplify(i: Index): Index {
  if (i.kind === "inot") {
    const operand = simplify(i.operand);
    return operand.kind === "ibool" ? ibool(!operand.value) : inot(operand);
  }
  if (i.kind !== "iop") return i;
  if (isSum(i)) return fromLinear(linear(i));
  const { operator } = i;
  const [left, right] = [simplify(i.left), simplify(i.right)];
  if (operator === "∧" || operator === "∨") {
    const decisive = operator === "∨";
    if (left.kind === "ibool") return left.value === decisive ? left : right;
    if (right.kind === "ibool") return right.value === decisive ? right : left;
    return iop(left, operator, right);
  }
  if (left.kind === "ibool" && right.kind === "ibool") return ibool(left.value === right.value);
  const { constant, terms } = difference(left, right);
  if (terms.size > 0) return iop(left, operator, right);
  if (operator === "max") return constant >= 0n ? left : right;
  if (operator === "min") return constant <= 0n ? left : right;
  return ibool(operator === "=" ? constant === 0n : operator === "<" ? constant < 0n : constant <= 0n);
}

export function isIndex(node: AnyNode): node is Index {
  return syntax.constructorOf(node).sort === "index";
}

/** The same tree, with each of its indices simplified. */
export function simplifyIn<N extends AnyNode>(node: N): N {
  return syntax.mapChildren(node, (child) => (isIndex(child) ? simplify(child) : simplifyIn(child)));
}
