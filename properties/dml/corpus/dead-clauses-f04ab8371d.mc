// metacheck corpus 1
// theorem: dead-clauses
// found under: printed
// reason: the run enters a dead clause
internal λa:{b:nat | false}. case ⟨⟩ of ⟨⟩ ⇒ ⟨⟩
