// Fig. 8.
// expect type: dict(true, 1)
type 'a entry = int * 'a

datatype 'a dict = Empty (* considered black *)
                | Black of 'a entry * 'a dict * 'a dict
                | Red of 'a entry * 'a dict * 'a dict

typeref 'a dict of bool * nat with
  Empty <| 'a dict(true, 0)
  | Black <| {cl:bool}{cr:bool}{bh:nat}
              'a entry * 'a dict(cl, bh) * 'a dict(cr, bh) -> 'a dict(true, bh+1)
  | Red <| {bh:nat}
           'a entry * 'a dict(true, bh) * 'a dict(true, bh) -> 'a dict(false, bh);

Black((2, 20), Red((1, 10), Empty, Empty), Empty)
