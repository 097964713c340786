// §2.1: a check undoes its own tag.
// expect type: bool
// expect value: true
[boolean?] ([boolean!] #t)
