// Fig. 1, line 11. Fig. 8 as printed rejects it.
// expect value: <Numeric ⇐ Fixnum>[Fixnum]
// expect (printed) rejected: G_ASSIGN2
z:::Numeric = 3
