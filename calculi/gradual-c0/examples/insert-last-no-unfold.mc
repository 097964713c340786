// §2.3: without the unfold, the same points are checked.
field val: Int
field next: Ref
predicate acyclic(root: Ref) { ? }

method insertLast(list: Ref, val: Int) returns (result: Ref)
  requires ? && acc(acyclic(list)) && list != null
  ensures acc(acyclic(result))
{
  y := list;
  while (y.next != null) invariant ? && y != null { y := y.next };
  t := new(val, next);
  y.next := t;
  last := y.next;
  last.val := val;
  last.next := null;
  fold acc(acyclic(list));
  result := list
}

l := new(val, next);
fold acc(acyclic(l));
l := insertLast(l, 7)
// expect checks: acc(y.next) at the end of while (y.next != null); acc(y.next) before while (y.next != null); acc(last.next) before last.next := null
// expect outcome: value
