\\ Polynomials for K3 class fields, over the field in hand of class_group.gp.
\\
\\ PARI 2.15.2's bnrclassfield can fail or give a reducible polynomial for a cyclic group of order
\\ 4 or more, as for x^2 - x + 2 modulo 16. So its answer is tested, and there is a second way.

\\ The degrees of the factors modulo P of a polynomial over E, or 0 if a factor is repeated.
degrees_modulo(P, relative) =
{
  my(reduction = nfmodprinit(BNF, P));
  my(factors = factormod(Pol([nfmodpr(BNF, c, reduction) | c <- Vec(relative)], 'x), , 1));
  if(vecmax(factors[, 2]) == 1, factors[, 1]~);
}

\\ The order of the class of P in the quotient by H.
class_order(bnr, H, P) = denominator(matsolve(H, bnrisprincipal(bnr, P, 0)));

\\ Whether the parts are irreducible, and match H's class field in degree and at 40 primes.
is_class_field(bnr, H, parts) =
{
  if(vecprod([poldegree(part, 'x) | part <- parts]) != matdet(H), return(0));
  foreach(parts, part, if(nffactor(BNF, part)[, 2] != [1]~, return(0)));
  my(bad = bnr.mod[1][1, 1] * denominator(parts, 1), tried = 0);
  forprime(p = 2, oo,
    if(bad % p == 0, next);
    foreach(idealprimedec(BNF, p, 1), P,
      my(degrees = [degrees_modulo(P, part) | part <- parts]);
      if(#select(d -> d === 0, degrees), next);
      if(lcm(concat(degrees)) != class_order(bnr, H, P), return(0));
      if(tried++ >= 40, return(1))));
}

\\ The polynomials from bnrclassfield if they pass the test, and otherwise 0.
tested_bnrclassfield(bnr, H) =
{
  my(parts = iferr(liftall(bnrclassfield(bnr, H)), err, 0, errname(err) != "e_ALARM"));
  if(parts && is_class_field(bnr, H, parts), parts);
}

\\ The ray class group of an extension L of E, and in it the classes whose norms are in H.
pulled_back(bnr, H, relative) =
{
  my([pol, root] = rnfpolredbest(BNF, relative, 3)[1..2], L = bnfinit(in_y(pol), 1));
  my(m = bnr.mod[1][1, 1], above = bnrinit(L, m), classes = List(), norms = List());
  forprime(p = 2, oo,
    if(m * BNF.index % p == 0, next);
    foreach(idealprimedec(L, p, 1), Q,
      my(below = idealhnf(BNF, p, 'y - polcoef(nfmodpr(L, in_y(lift(root)), Q).pol, 0)));
      listput(classes, bnrisprincipal(above, Q, 0));
      listput(norms, bnrisprincipal(bnr, below, 0)));
    if(#classes && matdet(mathnfmodid(Mat(Vec(classes)), above.cyc)) == 1, break));
  my(relations = matkerint(concat(Mat(Vec(norms)), H))[1..#norms, ]);
  [above, mathnfmodid(Mat(Vec(classes)) * relations, above.cyc)];
}

\\ A polynomial for a cyclic class field of degree p^k, built by steps of degree p.
by_prime_steps(bnr, H, p, k) =
{
  my(relative = liftall(bnrclassfield(bnr, mathnfmodid(H, p), 1)));
  for(j = 2, k,
    my([above, kernel] = pulled_back(bnr, H, relative));
    my(absolute = polredbest(rnfequation(above.nf, bnrclassfield(above, mathnfmodid(kernel, p), 1))));
    my(is_right = (f -> is_class_field(bnr, mathnfmodid(H, p^j), [f])));
    my(right = select(is_right, liftall(nffactor(BNF, absolute)[, 1])));
    if(!#right, error("bnrclassfield gives a wrong polynomial"));
    relative = right[1]);
  relative;
}

\\ Linearly disjoint polynomials over E that generate the class field of H.
class_field_parts(bnr, H) =
{
  my(whole = tested_bnrclassfield(bnr, H), parts = List());
  if(whole, return(whole));
  my([U, V, D] = matsnf(H, 1));
  for(i = 1, #D,
    foreach(Vec(factor(D[i, i])~), power,
      my([p, k] = power, cyclic = mathnf(U^-1 * matdiagonal(vector(#D, j, if(j == i, p^k, 1)))));
      my(part = tested_bnrclassfield(bnr, cyclic));
      listput(parts, if(part, part[1], by_prime_steps(bnr, cyclic, p, k)))));
  if(!is_class_field(bnr, H, Vec(parts)), error("bnrclassfield gives a wrong polynomial"));
  Vec(parts);
}

\\ A polynomial over Q for the field that linearly disjoint polynomials over E generate. It is the
\\ minimal polynomial of a sum of multiples of their roots, found from its power sums, which is far
\\ quicker than bnrclassfield's own way.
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

k3_class_field(field, ideal) =
{
  my([bnr, H] = k3_kernel(field, ideal));
  if(matdet(H) == 1, return(field[1]));
  my(pol = absolute_polynomial(class_field_parts(bnr, H)));
  \\ Past degree 24, making the polynomial small takes far longer than finding it.
  if(poldegree(pol) <= 24, reduced(pol), pol);
}
