// §3: a recursive type. The paper's ML code unfolds it with outrec.
// expect type: ∀β. μα.α→β
// expect ML: val it = fn x => x x;
(lambda (x : μα.α→β) (x x))
