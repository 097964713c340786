// As printed, fix inhabits an empty type, under which 1 is proved to be 0.
// expect outcome: timeout
// expect (printed) value: 1
(λd:{y:Unit|false}. (λn:{m:Int|m=0}. n) 1) (fix {y:Unit|false} (λx:{y:Unit|false}. x))
