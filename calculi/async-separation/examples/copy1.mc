// §2.2 and §2.3: the copying loop, with buffers of odd parity. A stream is the number of buffers left.
// expect type: unit
// expect value: ()
// expect (printed) value: ()
let read (ins : int) : {ν : int | odd(ν)} = ins + ins + 1 in
let write (outs : int) (buf : {ν : int | odd(ν)}) = () in
let rec copy1 (ins : int) (outs : int) : unit =
  let buf = wait (post (read ins)) in
  let _ = wait (post (write outs buf)) in
  if ins ≤ 0 then () else copy1 (ins - 1) outs
in copy1 2 0
