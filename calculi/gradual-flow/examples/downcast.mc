// §2: a secret cannot be cast to a public type.
// expect blame: {p}
// expect (printed) blame: {p}
42^H : Int^H ⇒p Int^L
