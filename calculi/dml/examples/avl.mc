// Fig. 9. As printed, the sort of rh cannot be checked.
// expect type: tree(2)
// expect (printed) rejected: constructor-sort
datatype 'a tree = empty | branch of int * 'a * 'a tree * 'a tree

typeref 'a tree of nat with
  empty <| 'a tree(0)
  | branch <| {lh:nat}{rh:nat | rh - 1 <= lh <= rh + 1}
              int(1+max(lh,rh)) * 'a * 'a tree(lh) * 'a tree(rh) ->
              'a tree(1+max(lh,rh));

branch(2, 5, branch(1, 3, empty, empty), empty)
