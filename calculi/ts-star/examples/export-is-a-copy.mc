// §3.2: the context overwrites its copy, and the program's record stays as it was.
// expect value: true
let secret = {f=true} in
let copy = ⟨wrap un⟩secret in
(untyped copy.f = "stolen");
secret.f
