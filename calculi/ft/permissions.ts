import { given, judgment, metafunction, relation } from "../../kernel/index.ts";
import { type Hierarchy, lowerClass } from "./classes.ts";
import { showPermission as show } from "./printer.ts";
import type { Access, Permission } from "./syntax.ts";

const from = "Fig. 4";

type Comparison = (P1: Permission, P2: Permission, H: Hierarchy) => boolean;

/** Gives the residual k₃. */
export const splitAccess = judgment<(k1: Access, k2: Access) => Access>("k ⇒ k/k", {
  from,
  show: (k3, k1, k2) => `${k1} ⇒ ${k2}/${k3}`,
});

splitAccess.rule("split-pure", {}, (k1, k2) => k2 === "pure" && k1);
export const SplitFull = splitAccess.rule(
  "split-full",
  {},
  (k1, k2) => k1 === "full" && k2 === "full" && "pure",
);
export const SplitShared = splitAccess.rule(
  "split-shared",
  {},
  (k1, k2) => k2 === "shared" && given("k ∈ {full, shared}", k1 !== "pure") && "shared",
);

const comparing = { from, show: (P1: Permission, P2: Permission) => `${show(P1)} <: ${show(P2)}` };

/** Subpermission without its transitivity rule. */
export const directSubpermission = relation<Comparison>("P <: P, in one step", comparing);

directSubpermission.rule(
  "subpermission-access",
  {},
  (P1, P2) =>
    P1.guarantee === P2.guarantee &&
    given("k₁ ⇒ k₂", splitAccess.attempt(P1.access, P2.access) !== undefined),
);
directSubpermission.rule(
  "subpermission-pure",
  {},
  ({ access: k1, guarantee: E }, { access: k2, guarantee: D }, H) =>
    k1 === "pure" && k2 === "pure" && given("E <: D", H.isSubclass(E, D)),
);
export const SubpermissionFull = directSubpermission.rule(
  "subpermission-full",
  {},
  ({ access: k1, guarantee: E }, { access: k2, guarantee: D }, H) =>
    k1 === "full" && k2 === "full" && given("D <: E", H.isSubclass(D, E)),
);

export const subpermission = relation<Comparison>("P <: P", comparing);

// Two steps are enough: one changes the access and one the guarantee. That the result is transitive is a theorem.
subpermission.rule("subpermission-trans", {}, (P1, P3, H) => {
  const through = (P2: Permission): boolean =>
    directSubpermission(P1, P2, H) && directSubpermission(P2, P3, H);
  return (
    through({ access: P1.access, guarantee: P3.guarantee }) ||
    through({ access: P3.access, guarantee: P1.guarantee })
  );
});

/** Gives the residual P₃. */
export const splitPermission = judgment<(P1: Permission, P2: Permission, H: Hierarchy) => Permission>(
  "P ⇒ P/P",
  {
    from,
    show: (P3, P1, P2) => `${show(P1)} ⇒ ${show(P2)}/${show(P3)}`,
  },
);

export const SplitPermission = splitPermission.rule("split-permission", {}, (P1, P2, H) => {
  if (!given("k₁(D₁) <: k₂(D₂)", subpermission(P1, P2, H))) return false;
  const k3 = splitAccess.attempt(P1.access, P2.access);
  const D3 = lowerClass(P1.guarantee, P2.guarantee, H);
  return k3 !== undefined && D3 !== undefined && { access: k3, guarantee: D3 };
});

/** P₁ ∧ P₂: the stronger of two permissions, if they are related. */
export const lowerPermission = metafunction(
  "P ∧ P",
  { from: "§3.2", ours: true },
  (P1: Permission, P2: Permission, H: Hierarchy) =>
    subpermission(P1, P2, H) ? P1 : subpermission(P2, P1, H) ? P2 : undefined,
);

export const compatible = relation<Comparison>("P ↔ P", {
  from,
  show: (P1, P2) => `${show(P1)} ↔ ${show(P2)}`,
});

compatible.rule(
  "compatible-pure",
  {},
  ({ guarantee: E }, { access, guarantee: D }, H) => access === "pure" && given("E <: D", H.isSubclass(E, D)),
);
compatible.rule(
  "compatible-shared",
  { from: "§3.2" },
  (P1, P2) => P1.access === "shared" && P2.access === "shared" && P1.guarantee === P2.guarantee,
);
// Only compatible-pure is not symmetric already, so this is its mirror image.
compatible.rule(
  "compatible-symmetric",
  {},
  (P2, P1, H) => P2.access === "pure" && given("P₁ ↔ P₂", H.isSubclass(P1.guarantee, P2.guarantee)),
);

export const allCompatible = metafunction(
  "P̄ compatible",
  { from },
  (Ps: readonly Permission[], H: Hierarchy) =>
    Ps.every((Pi, i) => Ps.every((Pj, j) => j <= i || compatible(Pi, Pj, H))),
);

export const permissionAlgebra = [
  ...[splitAccess, directSubpermission, subpermission, splitPermission],
  ...[lowerClass, lowerPermission, compatible, allCompatible],
];
