\\ The tables of tests/reference/families, the plain way. Needs permissible.gp; regenerate.sh runs it.
\\ Nothing here is shared with the Rust code. The times are for one core of an AMD EPYC, with PARI/GP 2.15.2.
\\
\\ quadratic-complete (14 s): the count and the largest |D| in every row. The list of fields is complete under GRH,
\\   by the lower bound for L(1, chi) in docs/proofs/abelian.md. The Rust code rests on that theorem too.
\\ quartic-counts (22 s): the three counts in the rows with max_disc up to MAX_DISC, which is 10^6 unless the
\\   environment sets it. The later rows are kept as they are. PARI's nflist and bnfinit assume GRH.
\\ abelian-counts (31 s): the three counts in every row. It takes the class number formula from
\\   docs/proofs/abelian.md, and does not assume GRH.
\\ abelian-h0-1 (40 s): every row and column, from the same formula and without GRH. It tries each conductor up to
\\   the largest in the table. It does not check that no field with h0 = 1 has a larger one.

\\ With more threads, nflist overflows their small stacks.
default(nbthreads, 1);

MAX_DISC = if(getenv("MAX_DISC"), eval(getenv("MAX_DISC")), 10^6);

\\ Each table has a function of its name. That takes the old rows, as strings, and gives the new ones.
column(rows, j) = [eval(row[j]) | row <- rows];
counts(h0s) = [#h0s, #[h0 | h0 <- h0s, h0 == 1], #[h0 | h0 <- h0s, h0 == 2]];

\\ ---- Imaginary quadratic fields.

\\ T_p(z) and the gain G_p(z), as in "How small L(1, chi) can be" in docs/proofs/abelian.md.
KAPPA = (1 + 2 / (10 * log(100))) / (1 - 1/10)^2;
eulerterm(p, z) = sum(k = 1, logint(100, p), (z / p)^k * (1/k - (1 - KAPPA * (1 - p^k / 100)) * log(p) / log(100)));
gain(p, z) = eulerterm(p, z) - eulerterm(p, -1);
GAINS = [[p, [gain(p, z) | z <- [-1, 0, 1]]] | p <- primes([2, 100])];

\\ By genus theory h0 = h / 2^(t-1), where D is a product of t prime discriminants d. By the theorem, h0 <= N forces
\\ their weights and the gains at the other primes to sum to at most budget(N). No weight or gain is negative.
\\ The theorem's constants are rounded to the safe side by far more than these reals can err.
weight(d) = 0.4701 * log(abs(d)) + gain(factor(abs(d))[1, 1], 0) - log(2);
budget(N) = log(N * Pi / (2 * 0.2115));

\\ Calls visit(D, left) on D times each set of the later [weight, d] that fits into what is left of the budget.
forproduct(~parts, from, D, left, visit) =
{
  visit(D, left);
  for(i = from, #parts,
    if(parts[i][1] > left, break);
    forproduct(~parts, i + 1, D * parts[i][2], left - parts[i][1], visit));
}

\\ Each field with h0 <= N, as [|D|, h0]. The list is global, because a closure would get a copy.
QUADRATIC = List();
quadraticfields(N) =
{
  my(odd = [kronecker(-4, p) * p | p <- primes([3, (2 * exp(budget(N)))^(1 / 0.4701)])]);
  my(parts = vecsort([[weight(d), d] | d <- concat([-4, 8, -8], odd)], 1));
  QUADRATIC = List();
  forproduct(~parts, 1, 1, budget(N), (D, left) ->
    if(D < 0 && isfundamental(D) && vecsum([g[2][kronecker(D, g[1]) + 2] | g <- GAINS, D % g[1]]) <= left,
      my(h0 = qfbclassno(D) / 2^(omega(D) - 1));
      if(h0 <= N, listput(~QUADRATIC, [-D, h0]))));
  Vec(QUADRATIC);
}

quadratic_complete(rows) =
{
  my(fields = quadraticfields(vecmax(column(rows, 1))));
  apply(N -> my(sizes = [E[1] | E <- fields, E[2] <= N]); [N, #sizes, vecmax(sizes)], column(rows, 1));
}

\\ ---- Quartic fields.

\\ Each CM field as [discriminant, h0]. They are the totally complex fields with a real quadratic subfield.
\\ A Galois one always has such a subfield. The square of the subfield's discriminant D divides the field's.
quarticfields(bound) =
{
  my(galois = [nflist(group, [1, bound], 2) | group <- ["C4", "V4"]]);
  my(dihedral = [nflist("D4", [1, bound], 2, quadpoly(D)) | D <- [2..sqrtint(bound)], isfundamental(D)]);
  [[nfdisc(pol), mapget(cmfield(pol), "h0")] | pol <- concat(concat(galois, dihedral))];
}

quartic_counts(rows) =
{
  my(bounds = [bound | bound <- column(rows, 1), bound <= MAX_DISC], kept = [row | row <- rows, eval(row[1]) > MAX_DISC]);
  my(fields = if(#bounds, quarticfields(vecmax(bounds))));
  if(#kept, warning("quartic-counts: the rows past MAX_DISC = ", MAX_DISC, " are kept, and not recomputed"));
  concat([concat(bound, counts([E[2] | E <- fields, E[1] <= bound])) | bound <- bounds], kept);
}

\\ ---- Imaginary abelian fields. A character is PARI's pair [znstar(f, 1), chi], and is primitive.

modulus(chi) = chi[1].mod;

\\ The group that a character generates, as Conrey labels. Two characters are conjugate exactly when these agree.
generated(chi) = Set(powers(Mod(znconreyexp(chi[1], chi[2]), modulus(chi)), charorder(chi[1], chi[2])));

\\ The residues in the subgroup of G = znstar(f, 1) that has the Hermite form H.
residues(G, H) =
{
  my(found = [1]~);
  for(i = 1, #H,
    my(h = factorback(Mod(G.gen, G.mod), H[, i]));
    found = concat(Vec(found * lift(powers(h, G.cyc[i] / H[i, i] - 1)))) % G.mod);
  found;
}

\\ The product of L(0, chi) = -sum(a * chi(a), 0 < a < f) / f over the generators chi of such a group.
\\ It is a norm from Q(z), for a root of unity z. If chi(g) = z, then chi is z^j on g^j times its kernel.
NORMS = Map();
lvaluenorm(group) =
{
  if(mapisdefined(NORMS, group), return(mapget(NORMS, group)));
  my(m = #group, [G, chi] = znchar([c | c <- group, znorder(c) == m][1]), f = G.mod);
  my(kernel = residues(G, charker(G, chi)), z = Mod(x, polcyclo(m)), g = 1);
  while(chareval(G, chi, g) != 1/m, g++);
  mapput(~NORMS, group, norm(-sum(j = 0, m - 1, z^j * vecsum(g^j % f * kernel % f)) / f));
  mapget(NORMS, group);
}

\\ The class number formula for the field with the characters X: see "A field from its characters" in docs/proofs/abelian.md.
abelianh0(X) =
{
  my(odd = [chi | chi <- X, zncharisodd(chi[1], chi[2])], conductors = apply(modulus, X));
  my(w = lcm(2, lcm([f | f <- Set(conductors), #[g | g <- conductors, f % g == 0] == eulerphi(f)])));
  my(t = vecsum([#[chi | chi <- X, chareval(chi[1], chi[2], p) == 0] | p <- factor(gcd(apply(modulus, odd)))[, 1]]));
  my(h0 = w * vecprod(apply(lvaluenorm, Set(apply(generated, odd)))) / 2^(#odd + t - 1));
  if(h0 < 1 || denominator(h0) > 1, error("h0 is no positive integer: ", h0));
  h0;
}

\\ Each field of degree at most 20 as [f, degree, h0, H]. It is fixed by the subgroup H of znstar(f, 1).
\\ The subgroups of conductor exactly f times infinity give the imaginary fields of conductor f.
abelianfields(bound) =
{
  my(Q = bnfinit(y), fields = List());
  for(f = 3, bound,
    my(G = znstar(f, 1), rays = bnrinit(Q, [f, [1]], 1), logs = Mat([znlog(idealnorm(Q, a), G) | a <- rays.gen]));
    foreach(subgrouplist(rays, 20), subgroup,
      my(H = mathnfmodid(logs * subgroup, G.cyc), X = [znchartoprimitive(G, chi) | chi <- bnrchar(G, H)]);
      listput(~fields, [f, #X, abelianh0(X), H])));
  Vec(fields);
}

abelian_counts(rows) =
{
  my(fields = abelianfields(vecmax(column(rows, 1))), cases = [eval(row[1..2]) | row <- rows]);
  [concat(case, counts([E[3] | E <- fields, E[1] <= case[1] && E[2] == case[2]])) | case <- cases];
}

abelian_h0_1(rows) =
{
  my(fields = [E | E <- abelianfields(vecmax(column(rows, 3))), E[2] > 2 && E[3] == 1]);
  my(describe = (E -> my(pol = polredabs(galoissubcyclo(znstar(E[1], 1), E[4]))); [pol, E[2], E[1], nfdisc(pol)]));
  vecsort(apply(describe, fields), row -> concat([row[2], row[3], abs(row[4])], Vec(row[1])));
}

\\ Prints a table again: its header, and the rows that its function makes of the old ones.
regeneratefamily(path, table) =
{
  my(lines = readstr(path));
  print(lines[1]);
  foreach(table([strsplit(line, ",") | line <- lines[^1]]), row, print(strjoin(strsplit(strjoin(row, ","), " "))));
}
