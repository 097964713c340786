// §3.2, in ASCII: casts to incompatible function types raise nothing if the function is never called.
// expect value: 0
(fun a (d:*)->int. (fun b (g:ref int->ref int)->int. 0) d) (fun f (x:int)->int. x)
