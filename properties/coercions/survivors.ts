const needsMoreCases = (theorem: string): string =>
  `${theorem} refutes it, but on some seeds only after more cases than the default: try --runs 4000.`;

export const survivors: Readonly<Record<string, string>> = {
  "Define without each subterm has a monotype":
    "Define takes the leading Λs itself, and Coerce has the same premise. Only a body such as " +
    "(Λπ.Λρ.(lambda (x) x)){id} shows the change, and the search does not reach one in the default budget.",
  "Define without x : τ ⊢ M : τ": needsMoreCases("preservation"),
  "Binary without the second operand has the primitive's type": needsMoreCases("ml-typing"),
  "generalisation without the bound term is a syntactic value": needsMoreCases("keeps-failures"),
};
