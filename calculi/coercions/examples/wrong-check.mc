// §2.1: any other check fails.
// expect failure: run-time type error: procedure? found the tag boolean
[procedure?][boolean!]#t
