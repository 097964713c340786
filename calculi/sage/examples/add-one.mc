// §5: ill typed by Fig. 6, but it compiles with one cast.
// expect translation: λadd1:(Int → Int). λx:Dynamic. add1 (⟨Int⟩ x)
// expect (printed) casts: 1
λadd1:(Int→Int). λx:Dynamic. add1 x
