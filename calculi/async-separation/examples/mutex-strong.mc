// §6: a mutex is safe, but two tasks cannot both own it.
// expect rejected: T-APP
// expect (unchecked) value: 2
let mutex = ref true and data = ref 0 in
let rec protected_critical_section (u : unit)⟨mutex ↦ bool * data ↦ int⟩ : unit⟨mutex ↦ bool * data ↦ int⟩ =
  if !mutex then
    mutex := false;
    data := !data + 1;
    mutex := true;
  else
    wait (post ()); (* yield *)
    protected_critical_section ()
in
let first = post (protected_critical_section ()) in
let second = post (protected_critical_section ()) in
wait first; wait second; !data
