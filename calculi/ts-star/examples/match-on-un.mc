// §3.1: the sugar reads fields dynamically, so it has no type for data that hold an un.
// expect rejected: A-RD
Box: un→T;
λb:T. match b with Box x → true else false
