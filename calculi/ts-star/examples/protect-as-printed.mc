// §2.1 passes wrap(any)(url) to a function that expects an un.
// expect rejected: T-APP
λsend:un→un→un. λurl:string. λmsg:un. send (wrap(any)(url)) msg
