// Figs. 1 and 3. §2.2 expects two checks, both of acc(y.next). The third is there because new does not
// say that t is fresh, so writing y.next may overwrite t.next. The printed rules give only that one.
field val: Int
field next: Ref
predicate acyclic(root: Ref) { ? }

method insertLast(list: Ref, val: Int) returns (result: Ref)
  requires ? && acc(acyclic(list)) && list != null
  ensures acc(acyclic(result))
{
  unfold acc(acyclic(list));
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
// expect (printed) checks: acc(last.next) before last.next := null
// expect value: {l = #1, #1.val = 0, #1.next = #2, #2.val = 7, #2.next = null}
