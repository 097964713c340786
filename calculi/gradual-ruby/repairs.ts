import { type Change, next, premise } from "../../kernel/index.ts";
import {
  dynamicDomain,
  EFrame,
  EIvk3,
  EIvk4,
  EIvkMissing,
  EIvkStale,
  EIvkView,
  EReturn,
  enter,
  isStale,
  isUnanswered,
  passArgument,
  selfFor,
  underTwoCasts,
  viewedSignature,
} from "./reduction.ts";
import {
  acceptsArgument,
  ByWitness,
  comparedMethods,
  fits,
  merge,
  Responds,
  structuralRules,
} from "./relations.ts";
import { startingState, stateLike, typeOfReduct } from "./statements.ts";
import { classType, dyn, Nil, nil, type Origin, sameType, seq, type Term, type Type } from "./syntax.ts";
import { insideMethod } from "./tables.ts";
import { adaptParameter, adaptResult, GCast, GDefMth2, visibleInBody } from "./translation.ts";
import { contextOf, typeOf } from "./typing.ts";
import { cast, coerce, isGround, typeOfValue } from "./values.ts";

export const compareSupertypeMethods: Change[] = [comparedMethods.replacedBy((_, B, TT) => TT.methodsOf(B))];

export const callFrames: Change[] = [
  enter.replacedBy((body, E, state) => next({ kind: "frame", E, body }, state)),
  EFrame.added(),
  EReturn.added(),
];

export const closedBodies: Change[] = [visibleInBody.replacedBy(() => new Map())];

export const recheckAtCalls: Change[] = [
  EIvkStale.added(),
  ...[EIvk3, EIvkView].map((rule) =>
    rule.wrappedBy((previous) => (e, state, frames) => !isStale(e, state.DT) && previous(e, state, frames)),
  ),
];

export const guardViewedCalls: Change[] = [
  EIvkView.added(),
  EIvk3.wrappedBy(
    (previous) => (e, state, frames) =>
      viewedSignature(e, state.DT) === undefined && previous(e, state, frames),
  ),
];

export const castResultTwice: Change[] = [
  adaptResult.wrappedBy((previous) => (body, τ, override) => {
    const { def, table } = override;
    const { range } = def.signature;
    return previous(coerce(range, τ, body, { site: def.body, role: "result", table }), range, override);
  }),
];

export const noNewMethodsInBodies: Change[] = [
  GDefMth2.wrappedBy((previous) => (def, context) => {
    const translated = previous(def, context);
    if (translated) premise("a new method is defined outside any body", !insideMethod(context));
    return translated;
  }),
];

export const castParameterOnEntry: Change[] = [
  adaptParameter.replacedBy((body, { def, kept, table }) => {
    const { param: name, signature } = def;
    if (sameType(signature.domain, kept.domain)) return body;
    const origin: Origin = { site: def, role: "parameter at entry", table };
    const value = cast(signature.domain, kept.domain, { kind: "var", name }, origin);
    return seq({ kind: "assign", name, type: signature.domain, value }, body);
  }),
];

export const preferDynamicCall: Change[] = [
  EIvk3.wrappedBy(
    (previous) => (e, state, frames) => dynamicDomain(e) === undefined && previous(e, state, frames),
  ),
];

export const castSelf: Change[] = [
  selfFor.replacedBy((object, { className }) => coerce(classType(className), typeOfValue(object), object)),
];

export const mergeToTarget: Change[] = [merge.replacedBy((_, T) => T)];

export const innermostCastsFirst: Change[] = [underTwoCasts.replacedBy(isGround)];

export const checkCastValues: Change[] = [
  GCast.wrappedBy((previous) => (v, context) => {
    const translated = previous(v, context);
    premise("τ = typeof(ξ)", sameType(v.from, typeOfValue(v.term)));
    premise("τ ≲ τd", fits(v.from, v.to, context.MT));
    return translated;
  }),
];

export const typeReductsAsCastTerms: Change[] = [
  typeOfReduct.replacedBy((term, state) => typeOf(term, contextOf(state)).type),
];

function valueOfType(type: Type): Term {
  return type.kind === "class" ? { kind: "object", className: type.name } : coerce(type, Nil, nil);
}

export const typedStates: Change[] = [startingState.replacedBy((context) => stateLike(context, valueOfType))];

export const structuralFit: Change[] = [ByWitness.removed(), ...structuralRules.map((rule) => rule.added())];

export const checkArgumentValue: Change[] = [
  acceptsArgument.replacedBy(() => true),
  // By way of ?, so that two casts meet and the value itself is checked.
  passArgument.replacedBy((to, from, v, origin) =>
    sameType(to, from) ? v : coerce(to, dyn, coerce(dyn, from, v, origin), origin),
  ),
];

export const lookUpMethodAtCall: Change[] = [
  Responds.replacedBy((_, T) => T.kind === "responds"),
  EIvkMissing.added(),
  ...[EIvk3, EIvk4].map((rule) =>
    rule.wrappedBy(
      (previous) => (e, state, frames) => !isUnanswered(e, state.DT) && previous(e, state, frames),
    ),
  ),
];
