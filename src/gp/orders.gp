\\ The bounds of docs/proofs/orders.md, by plain listing. A value v is written as the group [v].
\\ The field in hand and the cases are those of descent.gp.

\\ The values for descent and image of the blocks over an ordinary prime l that divide an ideal.
ordinary_values(l, part, Gamma) =
{
  my(bar = select(M -> M == automorphism_matrix(NF, DESCENT_OF[2]), MATRICES, 1)[1]);
  my(block = (P -> my(orbit = conjugates(P, Gamma));
    idealhnf(NF, idealfactorback(NF, Set(concat(orbit, [mathnfmodid(MATRICES[bar] * Q, l) | Q <- orbit]))))));
  my(ramified = Set([block(P) | P <- idealprimedec(NF, l), idealval(NF, DIFFERENT, P)]), values = [1, 1]);
  foreach(Set([block(P) | P <- idealfactor(NF, part)[, 1]]), B,
    my(nu = vecprod(fixed_points(B, Gamma)), m = valuation(nu, l));
    my(value = if(setsearch(Set(Gamma), bar) && nu^#Gamma == idealnorm(NF, B), nu^2, nu));
    my(is_halved = l > 22 - poldegree(NF.pol) && setsearch(ramified, B));
    values[1] *= value;
    values[2] *= if(is_halved, l^if(#ramified > 1, ceil(m / 2), floor(m / 2)), value));
  values;
}

\\ The values of a stable ideal, if the order has an index that divides f. Any order has f = 0.
values_in_case(modulus, Gamma, M, f) =
{
  my(values = [1, 1], w = nfrootsof1(NF)[1]);
  foreach(factor(modulus[1, 1])[, 1], l,
    my(part = idealadd(NF, modulus, l^valuation(modulus[1, 1], l)), is_ordinary = w * M * #Gamma % l);
    my(here = if(
      f % l || (is_ordinary && poldegree(NF.pol) == 2 && NF.disc % l == 0),
        [vecmax(apply(vecprod, groups)) | groups <- groups_in_case(part, Gamma, M)],
      is_ordinary,
        ordinary_values(l, part, Gamma),
        [1, 1] * idealnorm(NF, part)));
    values = [values[1] * here[1], values[2] * here[2]]);
  [[[value]] | value <- values];
}

\\ The local table of the quadratic order of discriminant Delta at l, as far as costs up to cap.
\\ A row is [cost, over K, over k, whether the ideal holds 2].
order_rows(Delta, l, cap) =
{
  my(v = valuation(Delta, l), s = v - 2, last = logint(cap, l) + 2, kappa = 1 + (Delta % 16 == 12 || s >= 3));
  [row | row <- if(
    v == 0, [[l^(a - 1) * (l - kronecker(Delta, l)), l^(2 * a), l^a, l^a == 2] | a <- [1..last]],
    l > 2, [[2 * l^j, l^(2 * j + v), l^(j + v), 0] | j <- [0..last]],
    concat([[[1, 2, 2, 1], [kappa, 4, 4, 1]],
      [[2, 2 * m, 2 * m, 0] | m <- [2, 2^(s - 1)], s >= 3],
      [[kappa * 2^j, 2^(2 * j + s), 2^(j + s + 1), 0] | j <- [1..last], s >= 1],
      [[kappa * 2^(j - 1), 4^j, 2^(j + 1), 0] | j <- [2..last], s == 0]])), row[1] <= cap];
}

\\ Calls visit on this ideal, and on each that adds rows at the later primes, within the cost cap.
\\ An ideal is the product of its rows, with the product of its primes.
each_order_ideal(Delta, primes, from, ideal, cap, visit) =
{
  visit(ideal);
  for(i = from, #primes,
    my(l = primes[i]);
    if(Delta % l && l > cap + 1, break);
    foreach(order_rows(Delta, l, cap), row,
      each_order_ideal(Delta, primes, i + 1, [ideal[j] * concat(row, l)[j] | j <- [1..5]], cap \ row[1], visit)));
}

ORDER_VALUES = 0;

\\ The values of the rungs exact, descent and image for one quadratic order, at degree N.
values_of_order(cases, Delta, N) =
{
  my(w = if(Delta == -3, 6, Delta == -4, 4, 2), ramified = factor(-Delta)[, 1]~);
  my(h = vecprod([n / gcd(n, 2) | n <- quadclassunit(Delta).cyc]), cap = N * w \ h);
  my(visit = (ideal ->
    my([cost, over_K, over_k, holds_two, support] = ideal);
    my(roots = if(over_K == 1, w, [Delta, over_K] == [-4, 2], 4, [Delta, over_K] == [-3, 3], 3, 1 + holds_two));
    my(order = h * cost * roots / w);
    if(order <= N, listput(~ORDER_VALUES[1], [over_K]));
    foreach([c | c <- cases, c[2] % order == 0], c,
      my(value = if(#c[1] == 1, over_K, over_k));
      my(large = [l | l <- ramified, support % l == 0 && (l > 20 || (l >= 11 && c[2] % l))]);
      listput(~ORDER_VALUES[2], [value]);
      listput(~ORDER_VALUES[3], [value / vecprod([l^valuation(Delta, l) | l <- large])]))));
  ORDER_VALUES = [List(), List(), List()];
  if(cap, each_order_ideal(Delta, concat(ramified, setminus(primes([2, cap + 1]), ramified)), 1, [1, 1, 1, 1, 1], cap, visit));
  json_groups(ORDER_VALUES);
}
