// §2.2: once a record is tagged, a dynamic alias cannot change the type of a field.
// expect failure: die in A-WR: true cannot be tagged number
let self = {} in
self.x = 0;
⟨setTag {x:ʷ number}⟩self;
self["x"] = true
