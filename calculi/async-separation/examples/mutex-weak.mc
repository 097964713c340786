// §6 says that the mutex does not check. With weak references it does.
// expect value: 2
// expect (printed) value: 2
let mutex = weak ref true and data = weak ref 0 in
let rec protected_critical_section (u : unit) : unit =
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
