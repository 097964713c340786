// §2: a cast changes the type, and not the value. This one is in plain ASCII.
// expect type: Int^H
// expect value: 42^L
42^L : Int^L =>p Int^H
