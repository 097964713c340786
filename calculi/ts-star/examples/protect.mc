// §2.1: the context supplies send, and gets back a version that passes on only the listed addresses.
// expect type: un
// expect value: "hello"
untyped
  let outbox = {} in
  let send = λurl. λmsg. outbox[url] = msg in
  let guarded = ⟦
    let protect = λsend:un→un→un.
      let whitelist = {mail=true, plus=true} in
      λurl:string. λmsg:un. if whitelist[url] then send (wrap(un)(url)) msg else msg
    in protect (wrap(un→un→un)(send))
  ⟧ in
  guarded "mail" "hello";
  outbox.mail
