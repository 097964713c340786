// expect rejected: T-INST
// expect (printed) type: (x:(Int → Int)) → {v:(Int → Int) | v = x}
(Λα. λx:α. x) [Int → Int]
