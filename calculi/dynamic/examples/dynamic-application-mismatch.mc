// §3: dynamic application, where the tags do not fit. `dynamic 0:Nat` stands for the paper's error string.
// expect type: Dynamic
// expect value: dynamic 0:Nat
(λdf:Dynamic. λde:Dynamic.
  typecase df of
    (X, Y)(f:X→Y)
      typecase de of
        (e:X) dynamic f(e):Y
      else dynamic 0:Nat
      end
  else dynamic 0:Nat
  end)
(dynamic (λn:Nat. succ n):Nat→Nat)
(dynamic (λn:Nat. n):Nat→Nat)
