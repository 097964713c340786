// §3.2: a dead branch makes a guard.
// expect type: ⟨1⟩
// expect failure: ⋆: a dead branch is reached
case 2 < 1 then 1 else .
