\\ Families of CM fields, by nflist. Each field is given as [|discriminant|, polynomial].

listed(pols) = json_list([json_list([abs(nfdisc(pol)), quoted(polredabs(pol))]) | pol <- pols]);

cyclic_sextic_cm(max_disc) = listed(nflist("C6", [1, max_disc], 3));

\\ The discriminant of every totally complex quartic field, CM or not, with repeats.
complex_quartic_discriminants(max_disc) =
  concat([apply(nfdisc, nflist(G, [1, max_disc], 2)) | G <- ["C4", "V4", "D4", "A4", "S4"]]);
