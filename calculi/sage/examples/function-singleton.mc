// As printed this needs no cast, yet the algorithm that always answers ? wraps f, and the wrapper is not f.
// expect (printed) outcome: error
#algorithm naive
(λf:Int→Int. (λg:{h:Int→Int | = h f}. 0) f) (λn:Int. n)
