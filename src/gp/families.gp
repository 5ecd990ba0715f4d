\\ Families of CM fields.

\\ A JSON list with [|discriminant|, polynomial] for each field.
listed(pols) = json_list([json_list([abs(nfdisc(pol)), quoted(polredabs(pol))]) | pol <- pols]);

cyclic_sextic_cm(max_disc) = listed(nflist("C6", [1, max_disc], 3));

\\ The discriminant of every totally complex quartic field, CM or not, with repeats.
complex_quartic_discriminants(max_disc) =
  concat([apply(nfdisc, nflist(G, [1, max_disc], 2)) | G <- ["C4", "V4", "D4", "A4", "S4"]]);

\\ The field of a group of characters of conductor f. Row i has the values of character i, in turns
\\ of so many steps, at generators of the units modulo each prime power of f.
abelian_polynomial(f, generators, values, steps) =
{
  my(units = [chinese(g, Mod(1, f / g.mod)) | g <- generators]);
  my(kernel = [factorback(units, v) | v <- Vec(matsolvemod(values, steps, 0, 1)[2])]);
  my(pol = galoissubcyclo(f, kernel));
  polredabs(pol);
}
