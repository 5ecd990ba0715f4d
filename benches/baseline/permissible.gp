\\ The straightforward PARI/GP program for the job: the baseline that benchmarks run against.
\\ It follows docs/proofs/mathematics.md and lists every ideal, with no pruning beyond the totient bound.
\\
\\   echo 'print(summary(cmfield(x^2+1), 1, "exact"))' | gp -q -f -D parisizemax=8G permissible.gp
\\   [9, 50]         (number of permissible ideals, largest norm)

\\ Invariants of the CM field defined by a monic integral polynomial.
cmfield(pol) =
{
  my(x = variable(pol), E = bnfinit(pol, 1), n = poldegree(pol) / 2, z = conjvec(Mod(x, pol)), bar = 0, polF, F, Q, diff, K);
  foreach(nfgaloisconj(E), s,
    if(s != x && normlp(vector(2*n, i, subst(s, x, z[i]) - conj(z[i]))) < 1e-10, bar = s));
  if(!bar, error("not a CM field"));
  until(poldegree(polF) == n,
    my(a = E.zk * vectorv(2*n, i, random(5) - 2));
    polF = minpoly(Mod(a, pol) + subst(a, x, Mod(bar, pol))));
  F = bnfinit(polF = polredabs(polF), 1);
  Q = round(2^(n-1) * F.reg / E.reg);
  diff = 0; foreach(E.zk, b, diff = idealadd(E, diff, b - nfgaloisapply(E, bar, b)));
  K = Map();
  mapput(K, "bnf", E); mapput(K, "bar", bar); mapput(K, "different", diff); mapput(K, "polF", polF);
  mapput(K, "hE", E.no); mapput(K, "hF", F.no); mapput(K, "Q", Q); mapput(K, "w", E.tu[1]);
  mapput(K, "t", #idealfactor(E, diff)~);
  mapput(K, "h0", 2 * E.no / (F.no * Q * 2^mapget(K, "t")));
  K;
}

\\ One [kind, q, p, e(P|p), d, P] for each prime of F over p; kind is -1 inert, 0 ramified, 1 split.
places(K, p) =
{
  my(E = mapget(K, "bnf"), bar = mapget(K, "bar"), seen = List(), out = List());
  foreach(idealprimedec(E, p), P,
    my(d = idealval(E, mapget(K, "different"), P));
    if(d, listput(out, [0, p^P.f, p, P.e, d, P]); next);
    my(H = idealhnf(E, P), Hbar = idealhnf(E, nfgaloisapply(E, bar, P)));
    if(H == Hbar, listput(out, [-1, p^(P.f/2), p, P.e, 0, P]); next);
    if(!#select(s -> s == H, seen), listput(out, [1, p^P.f, p, P.e, 0, P]); listput(seen, Hbar)));
  Vec(out);
}

localnorm(v, a) = if(v[1], v[2]^(2*a), v[2]^a);

\\ The factor that exponent a >= 1 at place v contributes under each criterion.
localfactor(v, a, criterion) =
{
  my([kind, q, p, e, d] = v);
  if(kind, return(q^(a-1) * (q - kind)));
  if(criterion == "totient", return(q^(a\2)));
  if(a < d, return(1));
  q^ceil((a-d)/2) * if(criterion == "valloni" && p == 2, 1, 2);
}

\\ The number of roots of unity congruent to 1 modulo the ideal given as a list of [place, exponent].
rootsfixed(w, ideal) =
{
  if(!#ideal, return(w));
  my(p = ideal[1][1][3], j = valuation(w, p));
  foreach(ideal, c, if(c[1][3] != p, return(1)); while(j && c[1][4] / eulerphi(p^j) < c[2], j--));
  p^j;
}

ramifiedplaces(K) =
{
  my(E = mapget(K, "bnf"), out = []);
  foreach(factor(idealnorm(E, mapget(K, "different")))[,1], p, out = concat(out, select(v -> !v[1], places(K, p))));
  out;
}

\\ The square of the constant M_E.
msquared(K) =
{
  my(m = (mapget(K, "w") / mapget(K, "h0"))^2);
  foreach(ramifiedplaces(K), v, if(v[3] == 2, m *= 4 * v[2]^v[5]));
  m;
}

\\ The search's state is global, because gp would copy it at every call.
[PLACES, CAP, H0, W, DEGREE, CRITERION] = vector(6);

descend(from, factors, norm, ideal, visit) =
{
  my(order = H0 * factors * rootsfixed(W, ideal) / W);
  if(CRITERION == "totient" || if(CRITERION == "divides", DEGREE % order == 0, order <= DEGREE), visit(ideal, norm, order));
  for(i = from, #PLACES,
    my(v = PLACES[i]);
    if(v[1] && factors * (v[2] - 1) > CAP, break);
    for(a = 1, oo,
      my(f = factors * localfactor(v, a, CRITERION));
      if(f > CAP, break);
      descend(i + 1, f, norm * localnorm(v, a), concat(ideal, [[v, a]]), visit)));
}

\\ Calls visit(ideal, norm, order) on each ideal; criterion is exact, divides, valloni or totient.
forpermissible(K, degree, criterion, visit) =
{
  my(V = List());
  [H0, W, DEGREE, CRITERION] = [mapget(K, "h0"), mapget(K, "w"), degree, criterion];
  CAP = if(criterion == "totient", sqrtint(floor(degree^2 * msquared(K))), degree * W \ H0);
  if(CAP < 1, return);
  forprime(p = 2, CAP + 1, foreach(places(K, p), v, if(v[1] && v[2] <= CAP + 1, listput(V, v))));
  PLACES = concat(ramifiedplaces(K), vecsort(Vec(V), 2));
  descend(1, 1, 1, [], visit);
}

found = 0; largest = 0;
summary(K, degree, criterion) =
{
  found = 0; largest = 0;
  forpermissible(K, degree, criterion, (ideal, norm, order) -> found++; largest = max(largest, norm));
  [found, largest];
}
