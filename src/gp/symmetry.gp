\\ Aut(E), and its action on the primes of the exceptional places. No class group is used.

\\ The automorphisms of E, with the identity first, in an order that is the same in every run.
automorphisms(nf) =
  concat(['x], vecsort([s | s <- nfgaloisconj(nf), s != 'x], s -> Vec(s, -poldegree(nf.pol))));

\\ The matrices of the stabiliser of P, on O_E / P^(e * digits) = (Z / p^digits)^(e * f). The basis
\\ is pi^i * u, by i < e and then by u in a basis of the residue field. The digits cover every
\\ exponent whose local factor is below 10^12.
local_action(nf, P, stabiliser) =
{
  my(e = P.e, digits = 2 + 2 * logint(10^12, P.p) \ e, form = idealhnf(nf, P), pi = uniformiser(nf, P));
  my(residues = [matid(#form)[, k] | k <- [1..#form], form[k, k] > 1]);
  my(basis = Mat([nfalgtobasis(nf, nfeltmul(nf, nfeltpow(nf, pi, i), u)) | i <- [0..e - 1]; u <- residues]));
  my(project = matsnf(idealpow(nf, P, e * digits), 1)[1][1..#basis, ]);
  my(coordinates = Mod(1, P.p^digits) * (project * basis)^-1 * project);
  my(rows = (M -> [Vec(row) | row <- Vec(centerlift(coordinates * M * basis)~)]));
  json_object([["digits", digits], ["matrices", [[s[1], rows(s[2])] | s <- stabiliser]]]);
}

\\ A place is given as [p, uniformiser]. Automorphisms, places and primes are numbered from 0.
symmetry(pol, places) =
{
  my(nf = nfinit([pol, Set([place[1] | place <- places])]), maps = automorphisms(nf));
  my(matrices = [automorphism_matrix(nf, s) | s <- maps], primes = List(), actions = List());
  my(first = ((test, among) -> select(test, among, 1)[1] - 1));
  for(i = 1, #places,
    foreach(idealprimedec(nf, places[i][1]), P, if(nfeltval(nf, places[i][2], P), listput(primes, [i - 1, P]))));
  for(i = 1, #primes,
    my([place, P] = primes[i], pi = uniformiser(nf, P));
    my(images = [first(Q -> Q[2].p == P.p && nfeltval(nf, M * pi, Q[2]), Vec(primes)) | M <- matrices]);
    my(stabiliser = [[j - 1, matrices[j]] | j <- [1..#maps], images[j] == i - 1]);
    my(inertia = [s[1] | s <- stabiliser, vecmin([nfeltval(nf, b, P) | b <- Vec(s[2] - 1)]) > 0]);
    my(wild = if(#inertia % P.p, [], [["wild", local_action(nf, P, stabiliser[^1])]]));
    listput(actions, json_object(concat([["place", place], ["images", images], ["inertia", inertia]], wild))));
  my(root = nfalgtobasis(nf, 'x), roots = [M * root | M <- matrices]);
  json_object([
    ["automorphisms", json_list(apply(quoted, maps))],
    ["products", [[first(r -> r == M * s, roots) | s <- roots] | M <- matrices]],
    ["primes", json_list(Vec(actions))]]);
}
