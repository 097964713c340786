// §2: applying a number is a type error, and gives wrong if it is run all the same.
// expect rejected: T-App
// expect (unchecked) failure: wrong
5(6)
