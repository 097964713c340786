// §2: a classification raises the label of a value.
// expect type: Int^H
// expect value: 3^H
// expect (printed) value: 3^H
3^L : Int^L ⇒ Int^H
