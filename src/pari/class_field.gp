\\ K3 class groups and class fields from their definition. No local formula is used here.
\\
\\ A field is given as [polynomial, conjugation], and an ideal as [m, alpha], all in x.
\\ Inside, E is in y, as bnrclassfield needs x for its answer.

in_y(f) = subst(f, 'x, 'y);

\\ The field in hand: its bnf, conjugation, ramified primes, and whether it is certified.
[FIELD, BNF, BAR, RAMIFIED, CERTIFIED] = vector(5);
use_field(field) =
{
  if(FIELD === field, return);
  FIELD = 0;
  BNF = bnfinit(in_y(field[1]), 1);
  BAR = in_y(field[2]);
  RAMIFIED = idealfactor(BNF, relative_different(BNF.nf, BAR))[, 1]~;
  CERTIFIED = 0;
  FIELD = field;
}

\\ Every process makes the same bnf, from the same seed, so one certificate serves them all.
class_field_proof(field, seconds) =
{
  use_field(field);
  CERTIFIED = CERTIFIED || certified([BNF], seconds);
  quoted(if(CERTIFIED, "unconditional", "grh"));
}

conjugate(z) = nfgaloisapply(BNF, BAR, z);

\\ The ray class group modulo I, and the kernel H of its map onto G_I.
\\
\\ An ideal A is in H when A / bar(A) = (u) with u*bar(u) = 1 and u = 1 mod I. By Hilbert 90,
\\ u = s / bar(s), and A / (s) is invariant. So A is a product of: norms B*bar(B); ramified
\\ primes outside I; (pi) / P for ramified P in I; and (s) with s prime to I. Each has its own
\\ u, known up to a root of unity, and H is where the product of those is a root of unity mod I.
k3_kernel(field, ideal) =
{
  use_field(field);
  my(modulus = idealhnf(BNF, ideal[1], in_y(ideal[2])), bnr = bnrinit(BNF, modulus, 1));
  my(units = idealstar(BNF, modulus, 2), primes = idealfactor(BNF, modulus)[, 1]);
  my(pairs = List());
  foreach(bnr.gen, B, listput(pairs, [idealmul(BNF, B, conjugate(idealhnf(BNF, B))), 1]));
  foreach(units.gen, s, listput(pairs, [s, s]));
  foreach(RAMIFIED, P,
    if(!idealval(BNF, modulus, P), listput(pairs, [P, 1]); next);
    my(uniformiser = idealappr(BNF, Mat([primes, [idealval(BNF, P, Q) | Q <- primes]~])));
    listput(pairs, [idealdiv(BNF, uniformiser, P), uniformiser]));
  if(!#bnr.cyc, return([bnr, matid(0)]));

  my(classes = Mat([bnrisprincipal(bnr, pair[1], 0) | pair <- pairs]));
  if(#units.cyc,
    my(logs = Mat([ideallog(BNF, nfeltdiv(BNF, pair[2], conjugate(pair[2])), units) | pair <- pairs]));
    my(relations = matkerint(matconcat([logs, ideallog(BNF, BNF.tu[2], units), matdiagonal(units.cyc)])));
    classes *= relations[1..#pairs, ]);
  [bnr, mathnfmodid(classes, bnr.cyc)];
}

k3_class_group(field, ideal) =
{
  my([bnr, H] = k3_kernel(field, ideal));
  json_object([["norm", quoted(idealnorm(BNF, bnr.mod[1]))],
    ["invariants", json_list([quoted(n) | n <- Vecrev(matsnf(H)), n > 1])]]);
}

\\ A polynomial over Q for the field that linearly disjoint polynomials over E generate. It is that
\\ of a sum of multiples of their roots, found from its power sums: far quicker than
\\ bnrclassfield's own way.
absolute_polynomial(parts) =
{
  my(n = poldegree(BNF.pol) * vecprod([poldegree(part, 'x) | part <- parts]), one = Mod(1, BNF.pol));
  my(exponential = ((sums, scale) -> Ser(vector(n + 1, j, sums[j] * scale^(j - 1) / (j - 1)!), 'x)));
  for(k = 1, oo,
    my(series = exponential(powers('y * one, n), k));
    for(i = 1, #parts, series *= exponential(polsym(parts[i] * one, n), k^(i + 1)));
    my(traces = vector(n, j, trace(polcoef(series, j, 'x) * one) * (j - 1)!));
    my(pol = polrecip(truncate(exp(-'x * Ser(traces, 'x)))));
    if(poldegree(pol) == n && issquarefree(pol), return(pol)));
}

\\ PARI 2.15.2's bnrclassfield can give a reducible polynomial, as for x^2 - x + 6 modulo 16.
\\ Whether it does depends on the polynomial of E, so then we shift the root and ask again.
k3_class_field(field, ideal) =
{
  for(shift = 0, 20,
    my([pol, bar, alpha] = [subst(f, 'x, 'x + shift) | f <- [field[1], field[2] - shift, ideal[2]]]);
    my([bnr, H] = k3_kernel([pol, bar], [ideal[1], alpha]));
    if(matdet(H) == 1, return(field[1]));
    pol = absolute_polynomial(bnrclassfield(bnr, H));
    if(shift, certified([BNF], oo));
    \\ Past degree 24, making the polynomial small takes far longer than finding it.
    if(polisirreducible(pol), return(if(poldegree(pol) <= 24, reduced(pol), pol))));
  error("bnrclassfield gives only reducible polynomials");
}

\\ The fields in k (x) E, as polynomials over E. The last k is kept.
[COMPOSITA_OF, COMPOSITA] = vector(2);
composita(field, k) =
{
  use_field(field);
  if(!(COMPOSITA_OF === [field, k]),
    COMPOSITA = liftall(nffactor(BNF, k)[, 1]~);
    COMPOSITA_OF = [field, k]);
  COMPOSITA;
}

relative_degrees(field, k) = [poldegree(f, 'x) | f <- composita(field, k)];

\\ Whether some prime of the i-th compositum K has a norm that is not trivial in G_I.
\\ That proves that the K3 class field is not in K. Only split primes of E can show it.
has_witness(field, k, i, ideal, tries = 20 * poldegree(field[1])) =
{
  my(relative = composita(field, k)[i], [bnr, H] = k3_kernel(field, ideal));
  my(bad = poldisc(k) * poldisc(field[1]) * ideal[1], tried = 0);
  forprime(p = 2, oo,
    if(bad % p == 0, next);
    foreach(idealprimedec(BNF, p, 1), P,
      my(reduction = nfmodprinit(BNF, P));
      my(residues = Pol([nfmodpr(BNF, c, reduction) | c <- Vec(relative)], 'x));
      my(f = gcd(factormod(residues, , 1)[, 1]));
      if(denominator(matsolve(H, f * bnrisprincipal(bnr, P, 0))) > 1, return("true"));
      tried++);
    if(tried >= tries, return("false")));
}

\\ Whether the K3 class field lies in the i-th compositum: each cyclic part must have a root there.
\\ If one has none, a witness exists, and we insist on finding it. So a fault in bnrclassfield
\\ could keep an ideal, but never drop one. Where the fields are too large to build, a longer search
\\ for a witness is all that is done.
class_field_lies_in(field, k, i, ideal) =
{
  my(relative = composita(field, k)[i], [bnr, H] = k3_kernel(field, ideal));
  my(witnessed = (tries -> if(has_witness(field, k, i, ideal, tries) == "true", "false", "true")));
  my(n = poldegree(field[1]), prime = vecmax(factor(matdet(H))[, 1]));
  if(n * poldegree(relative, 'x) > 64 || n * (prime - 1) > 40, return(witnessed(2000)));
  my([absolute, root] = rnfequation(BNF, relative, 1)[1..2]);
  my(K = in_y(absolute), image = Mod(in_y(lift(root)), K));
  foreach(bnrclassfield(bnr, H), part,
    if(!#nfroots(K, subst(liftall(part), 'y, image)), return(witnessed(10^5))));
  "true";
}
