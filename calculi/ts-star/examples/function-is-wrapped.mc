// §3.2: a wrapper succeeds where setTag does not.
// expect type: bool
// expect value: true
(<wrap bool->bool>(\x:any. x)) true
