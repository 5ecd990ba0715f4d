\\ The rows of tests/reference, the plain way. Needs permissible.gp; regenerate.sh runs it.
\\ Each function takes the first columns of a row, which name its case, and gives the others.
\\ Nothing here is shared with the programs in src/gp.

default(realprecision, 600);

FIELDS = Map();
field(pol) =
{
  my(K);
  if(!mapisdefined(FIELDS, pol, &K),
    K = cmfield(pol);
    if(!bnfcertify(mapget(K, "bnf")), error("not certified: ", pol));
    mapput(~FIELDS, pol, K));
  K;
}

none_if_zero(n) = if(n, n, "");

fields_row(pol) =
{
  my(K = field(pol));
  concat([[mapget(K, "bnf").disc], [mapget(K, key) | key <- ["hE", "hF", "Q", "w", "t", "h0"]], [msquared(K)]]);
}

\\ ---- Monnet's closed forms.

primeproduct(list) = vecprod([p / (p - 1) | p <- list]);
deltaprimes(delta) = primes([2, max(2, ceil(1 / delta))]);
radical(K) = vecprod([v[2] | v <- ramifiedplaces(K)]);

\\ Corollary 1.6. The nudge lifts a value that is exactly whole over its rounding error.
asymptotic(K, N, delta) =
{
  my(X = N^2 * msquared(K), d = poldegree(mapget(K, "bnf").pol));
  if(X < 1, return(0));
  floor(((1 + delta) * primeproduct(deltaprimes(delta)))^d * radical(K) * X^(1 + log(1 + delta) / log(2)) + 10^-100);
}

\\ Theorem 1.3.
closedform(K, N) =
{
  my(X = N^2 * msquared(K), d = poldegree(mapget(K, "bnf").pol), j = 0);
  if(X < 1, return(0));
  while(prod(i = 1, j + 2, prime(i) - 1)^d <= X, j++);
  floor(X * radical(K) * primeproduct(primes(j + 2))^d);
}

bounds_row(pol, N) =
{
  my(K = field(pol), found = [summary(K, N, c) | c <- ["totient", "valloni", "exact", "divides"]]);
  concat(apply(none_if_zero, concat([asymptotic(K, N, 1/2), closedform(K, N)], [s[2] | s <- found])), [s[1] | s <- found]);
}

delta_row(delta) =
  [#deltaprimes(delta) - 2, strprintf("%.12f", primeproduct(deltaprimes(delta))), asymptotic(field(x^2 + 1), 1, delta)];

\\ ---- K3 class groups, from their definition.

\\ Whether A / bar(A) = (u) for some u with u * bar(u) = 1 and u = 1 modulo the ideal.
istrivial(K, modulus, A) =
{
  my(E = mapget(K, "bnf"), bar = (z -> nfgaloisapply(E, mapget(K, "bar"), z)));
  my([class, u] = bnfisprincipal(E, idealdiv(E, A, bar(A)), 3), primes = idealfactor(E, modulus));
  if(class, return(0));
  u = nfbasistoalg(E, u);
  \\ A unit times its conjugate is its square, up to a root of unity.
  my(halves = bnfisunit(E, u * bar(u))[1..#E.fu] / 2);
  if(denominator(halves) > 1, return(0));
  u /= prod(i = 1, #halves, E.fu[i]^halves[i]);
  for(k = 1, E.tu[1],
    u *= E.tu[2];
    if(!#[P | P <- primes~, nfeltval(E, u - 1, P[1]) < P[2]], return(1)));
  0;
}

\\ The ray class group, and the subgroup of the classes that are trivial in G_I. Every class is tried.
k3kernel(K, modulus) =
{
  my(E = mapget(K, "bnf"), R = bnrinit(E, modulus, 1), H = matdiagonal(R.cyc));
  forvec(v = [[0, n - 1] | n <- R.cyc],
    if(#v && denominator(matsolve(H, v~)) > 1 && istrivial(K, modulus, idealhnf(E, idealfactorback(E, R.gen, v))),
      H = mathnfmodid(concat(H, v~), R.cyc)));
  [R, H];
}

class_groups_row(pol, m) =
{
  my(H = k3kernel(field(pol), m)[2]);
  [matdet(H), strjoin([n | n <- Vecrev(matsnf(H)), n > 1], " ")];
}

\\ ---- Class fields in kE.

\\ An ideal of `forpermissible` in Hermite form.
hermite(K, ideal) =
{
  my(E = mapget(K, "bnf"), A = matid(poldegree(E.pol)));
  foreach(ideal, c,
    my(P = idealhnf(E, c[1][6]));
    if(c[1][1] == 1, P = idealmul(E, P, nfgaloisapply(E, mapget(K, "bar"), P)));
    A = idealmul(E, A, idealpow(E, P, c[2])));
  A;
}

\\ Whether the class field lies in E[t]/(g): whether norms from there are trivial in G_I.
\\ The primes below 3000 are tried. One that fails is a proof; that all pass is only evidence.
classfieldin(K, modulus, g) =
{
  my(E = mapget(K, "bnf"), [R, H] = k3kernel(K, modulus), bad = norm(poldisc(g)) * poldisc(E.pol) * modulus[1, 1]);
  if(matdet(H) == 1, return(1));
  forprime(p = 2, 3000, if(bad % p, foreach(idealprimedec(E, p), P,
    my(degrees = factormod(Pol([nfmodpr(E, lift(c), P) | c <- Vec(g)], variable(g)), , 1)[, 1]);
    if(denominator(matsolve(H, gcd(degrees) * bnrisprincipal(R, P, 0))) > 1, return(0)))));
  1;
}

ABOVE = varhigher("t"); KEPT = [];
composita(K, k) = nffactor(mapget(K, "bnf"), subst(k, x, ABOVE))[, 1]~ * Mod(1, mapget(K, "bnf").pol);

over_row(pol, k) =
{
  my(K = field(pol));
  KEPT = [];
  foreach(composita(K, k), g, forpermissible(K, poldegree(g), "divides", (ideal, norm, order) ->
    my(A = hermite(K, ideal)); if(classfieldin(K, A, g), KEPT = setunion(KEPT, [A]))));
  [if(#KEPT, vecmax(apply(matdet, KEPT)), ""), #KEPT];
}

\\ ---- The rungs over k. A group Gamma is a list of automorphisms.

\\ (O_E/J)^Gamma, from the kernel of the maps s - 1 modulo J.
fixedgroup(E, J, Gamma) =
{
  my(L = matid(#J));
  foreach(Gamma, s,
    my(moved = Mat([nfalgtobasis(E, nfgaloisapply(E, s, v)) - v | v <- Vec(L)]));
    L = mathnfmodid(L * matkerint(concat(moved, J))[1..#J, ], J[1, 1]));
  Vecrev([n | n <- matsnf(L^-1 * J), n > 1]);
}

\\ Adds to DESCENT and IMAGE the groups of the stable divisors of A, for [kE : E] = M.
DESCENT = IMAGE = [];
addgroups(K, A, Gamma, M) =
{
  my(E = mapget(K, "bnf"), stable = (J -> ![s | s <- Gamma, nfgaloisapply(E, s, J) != J]));
  if(!stable(A), return);
  my(primes = idealfactor(E, A), ramified = [idealhnf(E, v[6]) | v <- ramifiedplaces(K)]);
  my(large = [setsearch(Set(ramified), idealhnf(E, P)) && (P.p > 22 - #A || (P.p >= 11 && P.e == 2 && M % P.p)) | P <- primes[, 1]]);
  forvec(b = [[0, a] | a <- primes[, 2]],
    my(J = idealhnf(E, idealfactorback(E, primes[, 1], b~)));
    if(!stable(J), next);
    my(group = [fixedgroup(E, J, Gamma)]);
    DESCENT = setunion(DESCENT, group);
    if(![i | i <- [1..#b], large[i] && b[i] == primes[i, 2]], IMAGE = setunion(IMAGE, group)));
}

bothrungs() = [if(#groups, vecmax(apply(vecprod, groups)), "") | groups <- [DESCENT, IMAGE]];

\\ Every subgroup here has at most three generators.
subgroups(E) =
{
  my(maps = nfgaloisconj(E), found = [], compose = ((s, t) -> lift(subst(s, variable(E.pol), Mod(t, E.pol)))));
  my(n = #maps, product = matrix(n, n, i, j, select(s -> s == compose(maps[i], maps[j]), maps, 1)[1]));
  forvec(v = vector(3, i, [1, n]),
    my(group = Set(v), last);
    until(group == last, last = group; group = setunion(group, setbinop((i, j) -> product[i, j], group)));
    found = setunion(found, [group]), 1);
  [[maps[i] | i <- group] | group <- found];
}

\\ The groups themselves are given in degrees 1 and 2.
descent_row(pol, N) =
{
  my(K = field(pol));
  DESCENT = IMAGE = [];
  foreach(subgroups(mapget(K, "bnf")), Gamma,
    my(M = N * #Gamma / poldegree(pol));
    if(denominator(M) == 1, forpermissible(K, M, "divides", (ideal, norm, order) -> addgroups(K, hermite(K, ideal), Gamma, M))));
  concat(bothrungs(), [if(N > 2, "", Str(strjoin([if(#group, strjoin(group, " "), 1) | group <- DESCENT], "|")))]);
}

descent_over_row(pol, k) =
{
  my(K = field(pol), E = mapget(K, "bnf"));
  DESCENT = IMAGE = [];
  foreach(composita(K, k), g,
    my(M = poldegree(g), Gamma = [s | s <- nfgaloisconj(E), subst(liftall(g), variable(E.pol), Mod(s, E.pol)) == g]);
    if(#Gamma * poldegree(k) == M * poldegree(pol), forpermissible(K, M, "divides", (ideal, norm, order) ->
      my(A = hermite(K, ideal)); if(classfieldin(K, A, g), addgroups(K, A, Gamma, M)))));
  bothrungs();
}

\\ Prints a table again: its header, and each case with its other columns recomputed.
regenerate(path, keys, row) =
{
  my(lines = readstr(path));
  print(lines[1]);
  foreach(lines[^1], line,
    my(case = strsplit(line, ",")[1..keys]);
    print(strjoin(concat(case, call(row, eval(case))), ",")));
}
