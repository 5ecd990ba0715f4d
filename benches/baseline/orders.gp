\\ The bounds of docs/proofs/orders.md, by plain listing. Each result is [exact, descent, image], with 0 for
\\ "no surface". It needs permissible.gp, and for the rows of the tables reference.gp.

\\ ---- The groups of docs/proofs/descent.md.

hnf(K, ideal) =
{
  my(E = mapget(K, "bnf"), A = idealhnf(E, 1));
  foreach(ideal, c,
    my(B = idealpow(E, c[1][6], c[2]));
    if(c[1][1] == 1, B = idealmul(E, B, nfgaloisapply(E, mapget(K, "bar"), B)));
    A = idealmul(E, A, B));
  A;
}

automorphisms(K) = my(E = mapget(K, "bnf")); [Mod(s, E.pol) | s <- nfgaloisconj(E)];
compose(s, t) = subst(lift(s), variable(s.mod), t);
closure(S) = my(n = 0); while(#S != n, n = #S; S = setunion(S, setbinop(compose, S, S))); S;

subgroups(K) =
{
  my(A = automorphisms(K), all = [[Mod(variable(A[1].mod), A[1].mod)]], n = 0);
  while(#all != n, n = #all; foreach(all, H, foreach(A, s, all = setunion(all, [closure(setunion(H, [s]))]))));
  all;
}

isstable(E, G, A) = foreach(G, s, if(idealhnf(E, nfgaloisapply(E, lift(s), A)) != A, return(0))); 1;

\\ The invariant factors of the points of O_E/J that G fixes, ascending.
fixedpoints(E, G, J) =
{
  my(n = #E.zk, L = matid(n));
  foreach(G, s,
    my(S = matconcat([nfalgtobasis(E, nfgaloisapply(E, lift(s), b)) | b <- E.zk]) - 1);
    L = mathnf(L * matkerint(concat(S * L, J))[1..n,]));
  Vecrev(select(c -> c > 1, matsnf(L^-1 * J)));
}

\\ The groups (O_E/J)^G over the G-stable divisors J of the G-stable ideal A.
fixedgroups(E, G, A) =
{
  my(fa = idealfactor(E, A), orbits = List(), out = List());
  for(i = 1, #fa~,
    my(B = idealhnf(E, fa[i,1]));
    foreach(G, s, B = idealintersect(E, B, idealhnf(E, nfgaloisapply(E, lift(s), fa[i,1]))));
    listput(orbits, [B, fa[i,2]]));
  orbits = Set(orbits);
  forvec(b = [[0, o[2]] | o <- orbits],
    my(J = matid(#E.zk)); for(i = 1, #b, J = idealmul(E, J, idealpow(E, orbits[i][1], b[i])));
    listput(out, fixedpoints(E, G, J)));
  Set(out);
}

\\ One less at each large place, when [K:E] = m.
trimmed(K, ideal, m) =
{
  my(rank = 22 - poldegree(mapget(K, "bnf").pol));
  [[c[1], c[2] - (c[1][1] == 0 && (c[1][3] > rank || (c[1][3] >= 11 && c[1][4] == 2 && m % c[1][3])))] | c <- ideal];
}

dividing(K, m) = KEPT = List(); forpermissible(K, m, "divides", (ideal, norm, order) -> listput(~KEPT, [ideal, order])); Vec(KEPT);

merged(a, b) = [setunion(a[1], b[1]), setunion(a[2], b[2])];
sizes(found) = [if(#groups, vecmax(apply(vecprod, groups)), 0) | groups <- found];

\\ ---- An imaginary quadratic order of discriminant Delta.

genera(Delta) =
{
  my(t = omega(Delta >> valuation(Delta, 2)), D = Delta / 4);
  if(Delta % 2 == 0, t += if(D % 4 == 1, 0, D % 8 == 0, 2, 1));
  2^(t - 1);
}

classespergenus(Delta) = qfbclassno(Delta, 1) / genera(Delta);

\\ The rows [c, order over K, order over k, the ideal contains 2] at l that have c <= cap.
localrows(Delta, l, cap) =
{
  my(rows = List(), v = valuation(Delta, l), chi = kronecker(Delta, l));
  if(l > 2 || chi, listput(rows, [1, 1, 1, 1]));
  if(chi,
    for(a = 1, oo, my(c = l^(a-1) * (l - chi)); if(c > cap, break); listput(rows, [c, l^(2*a), l^a, l^a == 2])),
  l > 2,
    for(j = 0, oo, if(2 * l^j > cap, break); listput(rows, [2 * l^j, l^(2*j + v), l^(j + v), 0])),
    my(D = Delta / 4, kappa = if(D % 4 == 3 || D % 8 == 0, 2, 1), odd = D % 2);
    v -= 2;
    listput(rows, [1, 2, 2, 1]);
    listput(rows, [kappa, 4, 4, 1]);
    if(v >= 3, listput(rows, [2, 4, 4, 0]); listput(rows, [2, 2^v, 2^v, 0]));
    for(j = 1 + odd, oo, my(c = kappa * 2^(j - odd)); if(c > cap, break); listput(rows, [c, 2^(2*j + v), 2^(j + v + 1), 0])));
  select(r -> r[1] <= cap, Vec(rows));
}

\\ One [#G_a, order over K, order over k, [l, row] at each prime] for each ideal a with #G_a <= N.
quadraticideals(Delta, N) =
{
  my(w = if(Delta == -3, 6, Delta == -4, 4, 2), h = classespergenus(Delta), cap = N * w \ h, all = [[1, 1, 1, 1, []]], out = List());
  if(h > N, return([]));
  foreach(setunion(primes([2, cap + 1]), factor(-Delta)[,1]~), l,
    my(more = List(), rows = localrows(Delta, l, cap));
    foreach(all, s, foreach(rows, r, if(s[1] * r[1] <= cap,
      listput(more, [s[1] * r[1], s[2] * r[2], s[3] * r[3], s[4] && r[4], if(r[2] > 1, concat(s[5], [[l, r]]), s[5])]))));
    all = Vec(more));
  foreach(all, s,
    my(mu = if(s[2] == 1, w, Delta == -4 && s[2] == 2, 4, Delta == -3 && s[2] == 3, 3, s[4], 2, 1), order = h * s[1] * mu / w);
    if(order <= N, listput(out, [order, s[2], s[3], s[5]])));
  Vec(out);
}

quadraticorder(Delta, N) =
{
  if(Delta >= 0 || Delta % 4 > 1, error("not the discriminant of an imaginary quadratic order"));
  my(ideals = quadraticideals(Delta, N), best = [0, 0, 0]);
  foreach(ideals, s,
    best[1] = max(best[1], s[2]);
    for(gamma = 1, 2,
      my(M = N * gamma / 2, value = s[1 + gamma], image = value);
      if(denominator(M / s[1]) > 1, next);
      foreach(s[4], c, my(l = c[1]); if(l > 20 || (l >= 11 && M % l), image /= l^valuation(Delta, l)));
      best[2] = max(best[2], value); best[3] = max(best[3], image)));
  best;
}

\\ ---- Any order, or an order of index dividing f.

\\ The ideal made of the conjugates under G of the primes over the place v, each once.
blockideal(K, G, v) =
{
  my(E = mapget(K, "bnf"), A = hnf(K, [[v, 1]]), B = A);
  foreach(G, s, B = idealintersect(E, B, idealhnf(E, nfgaloisapply(E, lift(s), A))));
  B;
}

hasbar(K, G) = #select(s -> lift(s) == mapget(K, "bar"), G) > 0;

\\ [descent, image] for the part over l of a G-stable ideal, at an ordinary prime. Every exponent is 1.
ordinaryvalues(K, G, part) =
{
  my(E = mapget(K, "bnf"), l = part[1][1][3], out = [1, 1]);
  my(ramified = Set([blockideal(K, G, v) | v <- places(K, l), !v[1]]));
  foreach(Set([blockideal(K, G, c[1]) | c <- part]), B,
    my(value = vecprod(fixedpoints(E, G, B)), image);
    if(hasbar(K, G) && value^#G == idealnorm(E, B), value = value^2);
    image = value;
    if(l > 22 - poldegree(E.pol) && setsearch(ramified, B), image = l^((valuation(value, l) + (#ramified > 1)) \ 2));
    out = [out[1] * value, out[2] * image]);
  out;
}

\\ [descent, image] for the part over one prime of a G-stable ideal, when [K:E] = M.
primevalues(K, G, M, f, part) =
{
  my(E = mapget(K, "bnf"), l = part[1][1][3], ordinary = (mapget(K, "w") * M * #G) % l != 0);
  if(f % l || (ordinary && poldegree(E.pol) == 2 && !part[1][1][1]),
    return(sizes([fixedgroups(E, G, hnf(K, part)), fixedgroups(E, G, hnf(K, trimmed(K, part, M)))])));
  if(ordinary, ordinaryvalues(K, G, part), [1, 1] * vecprod([localnorm(c[1], c[2]) | c <- part]));
}

\\ [descent, image] from those of the ideals that are G-stable.
orderbounds(K, G, M, f, ideals) =
{
  my(E = mapget(K, "bnf"), best = [0, 0], seen = Map());
  foreach(ideals, c,
    my(value = [1, 1], here);
    foreach(Set([p[1][3] | p <- c[1]]), l,
      my(part = [p | p <- c[1], p[1][3] == l]);
      if(!mapisdefined(seen, part, &here),
        here = if(isstable(E, G, hnf(K, part)), primevalues(K, G, M, f, part), [0, 0]);
        mapput(seen, part, here));
      value = [value[1] * here[1], value[2] * here[2]]);
    best = [max(best[1], value[1]), max(best[2], value[2])]);
  best;
}

\\ pol is a monic integral polynomial, or cmfield() of one; f = 0 stands for any order.
anyorder(pol, N, f = 0) =
{
  my(K = if(type(pol) == "t_POL", cmfield(pol), pol), n = poldegree(mapget(K, "bnf").pol), best = [summary(K, N, "exact")[2], 0, 0]);
  if(n > 20, error("no K3 surface has CM by a field of degree above 20"));
  foreach(subgroups(K), G,
    my(M = N * #G / n);
    if(denominator(M) > 1, next);
    my(b = orderbounds(K, G, M, f, dividing(K, M)));
    best = [best[1], max(best[2], b[1]), max(best[3], b[2])]);
  best;
}

orders_quadratic_row(Delta, N) = apply(none_if_zero, quadraticorder(Delta, N));
orders_any_row(pol, N, f) = apply(none_if_zero, anyorder(pol, N, if(type(f) == "t_INT", f, 0)));
