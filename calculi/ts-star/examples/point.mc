// §2.2: dynamic writes fill an empty record, and setTag makes it a point. The last two uses check nothing.
// expect type: number
// expect value: 17
let point = λx. λy.
  let self = {} in
  self.x = x;
  self.y = y;
  self.setX = (λd:number. self.x = d);
  setTag({x: mutable number; y: mutable number; setX:ʳ number → any})(self)
in
let o = point 0 0 in
o.setX(17);
o.x
