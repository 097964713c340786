import { type Grammar, syntaxError } from "../../kernel/index.ts";
import {
  abstract,
  app,
  arrow,
  type Binary,
  base,
  binary,
  bool,
  branch,
  type Coercion,
  checkFor,
  coerce,
  compose,
  define,
  dyn,
  instantiate,
  lambda,
  letIn,
  nil,
  num,
  onArrow,
  onPair,
  type Policy,
  type Program,
  product,
  program,
  signature,
  sum,
  type Tag,
  type Term,
  type Type,
  tagWith,
  typeVar,
  type Unary,
  unary,
  use,
} from "./syntax.ts";
import { bare } from "./terms.ts";

type Parameter = readonly [name: string, type: Type | undefined];

const curried = (params: readonly Parameter[], body: Term): Term =>
  params.reduceRight((inner, [name, type]) => lambda(name, inner, type), body);

/** Each definition scopes over the forms after it. Only a procedure can refer to itself. */
function sequence(forms: readonly Term[]): Term {
  const whole = forms.reduceRight<Term | undefined>((rest, form) => {
    if (form.kind !== "define")
      return rest ? syntaxError("only the last form of a program may be an expression") : form;
    if (bare(form.body).kind !== "lambda") return letIn(form.name, form.body, rest ?? use(form.name));
    return rest ? letIn(form.name, form, rest) : form;
  }, undefined);
  return whole ?? syntaxError("a program needs a definition or an expression");
}

function sumOf(summands: readonly Type[] = []): Type {
  const pairs = summands.filter((summand) => summand.kind === "product");
  const procedures = summands.filter((summand) => summand.kind === "arrow");
  const bases = new Set(summands.flatMap((summand) => (summand.kind === "base" ? [summand.tag] : [])));
  if (Math.min(pairs.length, 1) + Math.min(procedures.length, 1) + bases.size < summands.length)
    syntaxError("the summands of a sum must have distinct type constructors");
  const orAny = (type: Type | undefined): Type => type ?? { kind: "anyType" };
  const [[pair], [procedure]] = [pairs, procedures];
  return sum(orAny(pair?.car), orAny(pair?.cdr), orAny(procedure?.domain), orAny(procedure?.range));
}

const listOf = (items: readonly Term[], tail: Term = nil()): Term =>
  items.reduceRight((rest, item) => binary("cons", item, rest), tail);

export const grammar: Grammar = {
  rules: String.raw`
    Program = Header? Term+
    Header = "(" word<"policy"> policy ")"
    policy = word<"aggressive"> | word<"faithful">

    Term = "[" Coercion "]" Term                 -- coerce
         | bigLambda name Annotation? "." Term   -- abstract
         | Postfix
    Annotation = ":" Signature
    Postfix = Postfix "{" Coercion "}"  -- instantiate
            | Atom
    Atom = "(" lambdaWord "(" Parameter+ ")" Term ")"                  -- lambda
         | "(" word<"if"> Term Term Term ")"                           -- if
         | "(" word<"let"> identifier Term Term ")"                    -- let
         | "(" word<"let"> "(" "(" identifier Term ")" ")" Term ")"    -- schemeLet
         | "(" word<"define"> "(" identifier Parameter+ ")" Term ")"   -- procedure
         | "(" word<"define"> identifier Parameters? Term ")"          -- define
         | "(" unary Term ")"                                          -- unary
         | "(" binary Term Term ")"                                    -- binary
         | "(" ~(unary | binary) Term Term* ")"                        -- app
         | quote Datum                                                 -- quote
         | Constant
         | unary                                                       -- unaryValue
         | binary                                                      -- binaryValue
         | identifier                                                  -- var
    Parameter = identifier Ascription?
    Ascription = ":" Type
    Parameters = "[" name "," NonemptyListOf<name, ","> "]"
    Constant = (word<"true"> | word<"#t">)   -- true
             | (word<"false"> | word<"#f">)  -- false
             | integer                       -- num
    Datum = "(" Datum+ "." Datum ")"  -- dotted
          | "(" Datum* ")"            -- list
          | Constant

    Coercion = Composition arrow Coercion  -- arrow
             | Composition
    Composition = Primitive after Composition  -- compose
                | Primitive
    Primitive = tag "!"                                 -- tag
              | tag "?"                                 -- check
              | kw<"pair"> "(" Coercion "," Coercion ")" -- pair
              | kw<"id">                                -- id
              | kw<"err">                               -- err
              | name                                    -- param
              | "(" Coercion ")"                        -- parens
    tag (a tag) = kw<"boolean"> | kw<"bool"> | kw<"number"> | kw<"nil"> | kw<"pair"> | kw<"cons"> | kw<"procedure">

    Signature = Type leadsTo Type  -- plain
              | "(" Signature ")"  -- parens
    Type = mu name "." Type    -- mu
         | Product arrow Type  -- arrow
         | Product
    Product = TypeAtom times Product  -- pair
            | TypeAtom
    TypeAtom = (kw<"boolean"> | kw<"bool">)  -- bool
             | kw<"number">                  -- number
             | kw<"nil">                     -- nil
             | kw<"Dyn">                     -- dyn
             | kw<"_">                       -- any
             | sigma Summands?               -- sum
             | name                          -- var
             | "(" Type ")"                  -- parens
    Summands = "[" NonemptyListOf<Type, "+"> "]"

    identifier (a name) = ~reserved nameStart identifierPart*
    identifierPart = namePart | "-" | "?" | "!" | "*" | ">"
    word<text> = text ~identifierPart
    reserved = lambdaWord | unary | binary | word<"if"> | word<"let"> | word<"define"> | word<"true"> | word<"false">
    unary = word<"car"> | word<"cdr"> | word<"null?">
    binary = word<"cons"> | "+" | word<"equal?">
    lambdaWord = word<"lambda"> | lambda
    quote ("'") = "'" | "’"
    bigLambda ("Λ") = "Λ" | "/\\"
    after ("∘") = "∘" | "◦" | kw<"o">
    leadsTo ("⇝") = "⇝" | "↝" | "~>"
    mu ("μ") = "μ" | "µ" | kw<"mu">
    sigma ("Σ") = "Σ" | "∑" | kw<"Sum">
    nameStart := ~(lambdaLetter | "Λ" | "Σ" | "μ" | "µ") (letter | "_")
    comment += ";" (~("\n" | "\r") any)*
    keyword := tag | kw<"id"> | kw<"err"> | kw<"o"> | kw<"mu"> | kw<"Sum"> | kw<"Dyn">`,
  punctuation: ["word", "lambdaWord", "quote", "bigLambda", "after", "leadsTo", "mu", "sigma"],
  actions: {
    Program: (policy: Policy = "aggressive", forms: Term[]): Program => program(policy, sequence(forms)),
    Term_coerce: (coercion: Coercion, term: Term): Term => coerce(coercion, term, term),
    Term_abstract: abstract,
    Postfix_instantiate: instantiate,
    Atom_lambda: curried,
    Atom_if: branch,
    Atom_let: letIn,
    Atom_schemeLet: letIn,
    Atom_procedure: (name: string, params: Parameter[], body: Term): Term =>
      define(name, curried(params, body)),
    Atom_define: (name: string, params: string[] = [], body: Term): Term =>
      define(
        name,
        params.reduceRight((inner, π) => abstract(π, undefined, inner), body),
      ),
    Atom_unary: unary,
    Atom_binary: binary,
    Atom_app: (fun: Term, args: Term[]): Term => args.reduce(app, fun),
    Atom_unaryValue: (op: Unary): Term => lambda("x", unary(op, use("x"))),
    Atom_binaryValue: (op: Binary): Term => lambda("x", lambda("y", binary(op, use("x"), use("y")))),
    Atom_var: use,
    Parameter: (name: string, type: Type | undefined): Parameter => [name, type],
    Parameters: (first: string, others: string[]): string[] => [first, ...others],
    Constant_true: () => bool(true),
    Constant_false: () => bool(false),
    Constant_num: num,
    Datum_dotted: listOf,
    Datum_list: listOf,

    Coercion_arrow: onArrow,
    Composition_compose: compose,
    Primitive_tag: tagWith,
    Primitive_check: checkFor,
    Primitive_pair: onPair,
    Primitive_id: (): Coercion => ({ kind: "id" }),
    Primitive_err: (): Coercion => ({ kind: "err" }),
    Primitive_param: (name: string): Coercion => ({ kind: "param", name }),
    tag: (text: Tag | "bool" | "cons"): Tag =>
      text === "bool" ? "boolean" : text === "cons" ? "pair" : text,

    Signature_plain: signature,
    Type_mu: (name: string, body: Type): Type => ({ kind: "mu", name, body }),
    Type_arrow: arrow,
    Product_pair: product,
    TypeAtom_bool: () => base("boolean"),
    TypeAtom_number: () => base("number"),
    TypeAtom_nil: () => base("nil"),
    TypeAtom_dyn: (): Type => ({ ...dyn }),
    TypeAtom_any: (): Type => ({ kind: "anyType" }),
    TypeAtom_sum: sumOf,
    TypeAtom_var: typeVar,
  },
};
