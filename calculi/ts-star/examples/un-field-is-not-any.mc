// §3.2: nor is a record that holds an un, or a computed read would give it the type any.
// expect rejected: A-RD
λv:{f:un}. v["f"]
