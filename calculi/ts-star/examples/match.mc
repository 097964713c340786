// §3.1: match is sugar, and binds its variables at any.
// expect type: any
// expect value: false
// expect (printed) rejected: A-RD
Nil: List;
Cons: bool,List→List;
match Cons false Nil with Cons head tail → head else true
