// Any finite lattice will do. Two incomparable labels join to the top.
// expect value: 3^H
lattice L ⊑ Alice ⊑ H, L ⊑ Bob ⊑ H;
1^Alice + 2^Bob
