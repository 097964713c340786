export const survivors: Readonly<Record<string, string>> = {
  "Define without each subterm has a monotype":
    "Define takes the leading Λs itself, and Coerce has the same premise. Only a body such as " +
    "(Λπ.Λρ.(lambda (x) x)){id} shows the change, and the search does not reach one in the default budget.",
  "generalisation without the bound term is a syntactic value":
    "This is seeded bug 10. keeps-failures refutes it, but on some seeds only after more cases than the default.",
};
