/** The notation of the paper's rules, and the ML notation of its examples. */
export const rules = String.raw`
    Program = Start Declarations Internal? TopBinding* Term? semicolon
    Start = ""
    Internal = kw<"internal">
    TopBinding = Binding semicolon

    Declarations = Declaration*
    Declaration = kw<"datatype"> NonemptyListOf<Datatype, kw<"and">> semicolon    -- datatype
                | kw<"typeref"> Typeref Refinements? semicolon                    -- typeref
                | kw<"type"> Parameters name "=" Type semicolon                   -- abbreviation
                | Refinement semicolon                                            -- constructor
    Datatype = Parameters FamilyName Variants?
    FamilyName = name
    Variants = "=" NonemptyListOf<Variant, "|">
    Variant = name Of?
    Of = kw<"of"> Type
    Typeref = Parameters FamilyName kw<"of"> NonemptyListOf<Sort, times>
    Refinements = kw<"with"> NonemptyListOf<Refinement, "|">
    Refinement = name refinedBy Type
    Parameters = "(" NonemptyListOf<typeVariable, ","> ")"                        -- many
               | typeVariable?                                                    -- one

    Binding = kw<"fun"> Parameters NonemptyListOf<Equation, "|"> Where            -- fun
            | kw<"val"> Pattern Annotation? "=" Term                              -- val
    Equation = name PatternAtom+ "=" Term
    Where = kw<"where"> name refinedBy Type

    Term = Open Annotation                                                        -- anno
         | Open
    Open = kw<"lam"> name Annotation? "." Open                                    -- lam
         | kw<"fix"> name Annotation? "." Open                                    -- fix
         | lambda name ":" Sort "." Open                                          -- ilam
         | kw<"case"> Term Return? kw<"of"> NonemptyListOf<Clause, "|">           -- case
         | kw<"if"> Term kw<"then"> Term kw<"else"> Open                          -- if
         | List comparison List                                                   -- compare
         | List
    Clause = Pattern doubleArrow Open
    Annotation = ":" Type
    Return = kw<"return"> Type
    List = Sum "::" List                                                          -- cons
         | Sum
    Sum = Sum additive Call                                                       -- add
        | Call
    Call = Call IndexArgument                                                     -- iapp
         | Call ~"<" Atom                                                         -- app
         | Atom
    IndexArgument = "[" Index "]"
    Atom = kw<"let"> name Annotation? "=" Term LetBody                            -- let
         | kw<"let"> open name "|" name close "=" Term Return? LetBody            -- unpack
         | kw<"let"> TopBinding+ LetBody                                          -- bindings
         | primitive IndexArgument* Atom                                          -- prim
         | numeral                                                                -- num
         | name                                                                   -- name
         | "[|" ListOf<Element, ","> "|]"                                         -- array
         | "[" "]"                                                                -- nil
         | open Index "|" Term As? close                                          -- pack
         | open ListOf<Term, ","> close                                           -- angled
         | "(" ListOf<Term, ","> ")"                                              -- parens
    LetBody = kw<"in"> Term kw<"end">
    As = kw<"as"> Type
    Element = numeral

    Pattern = PatternCall "::" Pattern                                            -- cons
            | PatternCall
    PatternCall = name IndexName+ PatternAtom?                                    -- indexed
                | name PatternAtom                                                -- applied
                | PatternAtom
    IndexName = "[" name "]"
    PatternAtom = name                                                            -- name
                | "[" "]"                                                         -- nil
                | open ListOf<Pattern, ","> close                                 -- angled
                | "(" ListOf<Pattern, ","> ")"                                    -- parens

    Type = piSign name ":" Sort "." Type                                          -- pi
         | sigmaSign name ":" Sort "." Type                                       -- sigma
         | "{" name ":" Sort Condition? "}" Type                                  -- braces
         | "[" name ":" Sort Condition? "]" Type                                  -- brackets
         | Product arrow Type                                                     -- arrow
         | Product
    Product = TypeAtom times Product                                              -- pair
            | TypeAtom
    TypeAtom = "1"                                                                -- one
             | typeVariable? name Indices?                                        -- family
             | typeVariable                                                       -- variable
             | "(" Type ")"                                                       -- parens
    Indices = "(" NonemptyListOf<Index, ","> ")"
    Sort = baseSort                                                               -- base
         | "{" name ":" Sort Condition "}"                                        -- subset
    Condition = "|" Index

    Index = Index or Conjunction                                                  -- or
          | Conjunction
    Conjunction = Conjunction and Relation                                        -- and
                | Relation
    Relation = IndexSum Link*
    Link = relation IndexSum
    IndexSum = IndexSum additive IndexProduct                                     -- add
             | IndexProduct
    IndexProduct = IndexProduct times IndexAtom                                   -- times
                 | IndexAtom
    IndexAtom = extremum "(" Index "," Index ")"                                  -- extremum
              | not IndexAtom                                                     -- not
              | truth                                                             -- bool
              | signed                                                            -- num
              | name                                                              -- var
              | "(" Index ")"                                                     -- parens

    numeral (a number) = "~"? digit+
    signed (a number) = (minus | "~")? digit+
    truth = kw<"true"> | kw<"false"> | "⊤" | "⊥"
    extremum = kw<"max"> | kw<"min">
    baseSort (a sort) = kw<"nat"> | kw<"int"> | kw<"bool">
    primitive = kw<"sub"> | kw<"arraysize"> | "(+)" | "(-)" | "(<)" | "(<=)" | "(=)"
    additive = "+" | ~arrow minus
    comparison = "<=" | "≤" | ~refinedBy "<" | ~doubleArrow "="
    relation = "<=" | ">=" | "<>" | "≤" | "≥" | "≠" | "≐" | "<" | ">" | "="
    typeVariable = "'" name
    and = "∧" | "/\\" | "&&"
    or = "∨" | "\\/" | "||"
    not = "¬" | kw<"not">
    piSign = "Π" | "∏" | kw<"Pi">
    sigmaSign = "Σ" | "∑" | kw<"Sigma">
    open = "⟨" | "<"
    close = "⟩" | ">"
    refinedBy = "<|" | "◁"
    semicolon = ";"?
    space += mlComment
    mlComment = "(*" (~"*)" any)* "*)"
    nameStart := ~(lambdaLetter | "Π" | "Σ") (letter | "_")
    keyword := kw<"lam"> | kw<"fix"> | kw<"case"> | kw<"of"> | kw<"let"> | kw<"in"> | kw<"end"> | kw<"if">
             | kw<"then"> | kw<"else"> | kw<"fun"> | kw<"val"> | kw<"where"> | kw<"datatype"> | kw<"typeref">
             | kw<"type"> | kw<"with"> | kw<"and"> | kw<"as"> | kw<"return"> | kw<"internal"> | kw<"sub">
             | kw<"arraysize"> | kw<"Pi"> | kw<"Sigma">`;

export const punctuation = [
  "Parameters",
  "and",
  "or",
  "not",
  "piSign",
  "sigmaSign",
  "open",
  "close",
  "refinedBy",
  "semicolon",
];
