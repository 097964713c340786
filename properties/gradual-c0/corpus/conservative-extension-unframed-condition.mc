// metacheck corpus 1
// theorem: conservative-extension
// reason: the assertion holds whatever the field is, so only the premise of eval-c rejects the read
method m(x) { assert x.f ? true : true }
