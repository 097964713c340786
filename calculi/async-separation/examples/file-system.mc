// §5.4: the table is written while a task that nobody waits for may read it.
// expect rejected: T-WRITE
let update_directory [m] (fat : ref_m int)<m |-> int> = post (!fat) in
let fat = ref 0 in
update_directory fat;
fat := 1
