// Figs. 8 and 9: one check on each side of the branch. Parameters are read-only, so l is not reassigned.
predicate acyclic(l) { l == NULL ? true : acc(l->val) && acc(l->next) && acyclic(l->next) }

method insertLast(list, val) returns (result) requires acyclic(list) && list != NULL ensures acyclic(result) {
  unfold acyclic(list);
  if (list->next == NULL) {
    n := new(val, next); n->val := val; n->next := list->next; fold acyclic(n)
  } else {
    n := insertLast(list->next, val)
  };
  list->next := n;
  fold acyclic(list);
  result := list
}

method insertLastWrapper(l, val) returns (result) requires ? ensures acyclic(result) {
  if (l == NULL) {
    result := new(val, next); result->val := val; result->next := NULL
  } else {
    result := insertLast(l, val)
  }
}

a := insertLastWrapper(NULL, 1);
a := insertLastWrapper(a, 2)
// expect checks: acc(acyclic(result)) at the end of insertLastWrapper if l == null; acc(acyclic(list)) before result := insertLast(l, val) if !(l == null)
// expect (printed) checks: acc(acyclic(result)) at the end of insertLastWrapper if l == null; acc(acyclic(list)) before result := insertLast(l, val) if !(l == null)
// expect value: {a = #1, #1.val = 1, #1.next = #2, #2.val = 2, #2.next = null}
