\\ Recomputes the two groups in each row of surfaces.csv from the equation alone. docs/proofs/surfaces.md has the proofs.
\\
\\   echo 'checktable("surfaces.csv")' | gp -q -f -D parisizemax=2G surfaces.gp
\\
\\ It prints each row that is wrong or undecided, and then [rows, failures]. E = Q(z), and T stands for T(1).

[x, y, t, z];   \\ fixes the variables' priorities
must(condition, message) = if(!condition, error(message));
CACHE = Map();
cached(key, make) = my(v); if(!mapisdefined(CACHE, key, &v), v = make(); mapput(~CACHE, key, v)); v;

\\ The field of this name, with class group and units certified. If it is cyclotomic, z generates its roots of unity.
field(name) =
{
  my(n = if(name == "Q(i)", 4, eval(concat([c | c <- Vec(name), c == "-" || (c >= "0" && c <= "9")]))));
  my(E = bnfinit(if(n > 0 || n == -3, polcyclo(lcm(2, abs(n)), z), quadpoly(quaddisc(n), z)), 1));
  must(bnfcertify(E), "field not certified");
  E;
}
residue(E, c, P) = subst(c, z, Mod(polcoef(nfmodpr(E, z, P).pol, 0), P.p));   \\ c modulo a prime of degree 1
splitprimes(E, p) = if(E.disc % p, [P | P <- idealprimedec(E, p), P.f == 1], []);
cosets(H) = my(L = List()); forvec(h = [[0, H[i,i] - 1] | i <- [1..#H]], listput(L, h~)); Vec(L);

\\ The number of solutions of F = c*y^k + R(x,t) over F_p with x, y, t in from..p-1, by enumeration.
countpoints(F, p, from) =
{
  my(R = subst(F, y, 0), Y = subst(subst(R - F, x, 0), t, 0), roots = vector(p), n = 0);
  for(v = from, p - 1, roots[lift(subst(Y, y, v)) + 1]++);
  for(v = from, p - 1, my(f = subst(R, t, v)); for(u = from, p - 1, n += roots[lift(subst(f, x, u)) + 1]));
  n;
}

\\ ---- Four monomials. A character is a vector a in (Q/Z)^4, with one entry for each monomial.

orbit(a) = my(n = denominator(a)); Set([frac(k * a) | k <- [1..n], gcd(k, n) == 1]);

\\ The sum of prod chi(v_i/c_i)^A_i over v_1 + ... + v_4 = 0, v_1 = 1, in Z[z]/(z^n - 1), where chi(g) = z.
jacobi(A, c, g, n) =
{
  my(p = g.mod, L = vector(p - 1), u = g^0, J = vector(n), K = J, Z = J, half = (p - 1) / 2);
  for(k = 0, p - 2, L[lift(u)] = k; u *= g);
  for(v = 2, p - 1, J[(A[2] * L[v] + A[3] * L[p+1-v]) % n + 1]++);
  for(s = 1, p - 2, K[((A[2] + A[3]) * L[s] + A[4] * L[p-1-s]) % n + 1]++);                  \\ v_2 + v_3 = s
  for(k = 0, p - 2, Z[((A[2] + A[3]) * k + (A[3] + A[4]) * half) % n + 1]++);                \\ v_2 + v_3 = 0
  (Polrev(J, z) * Polrev(K, z) + Polrev(Z, z)) * z^(-sum(i = 1, 4, A[i] * L[lift(c[i])]) % n) % (z^n - 1);
}

\\ True if the Fine interior of the simplex e is its point with barycentric coordinates a: Kodaira dimension 0.
isk3(e, a) =
{
  my(V = matconcat([v - a * matconcat(e~) | v <- e]~), W = V[2..4,]^-1, N = List());
  forvec(k = [[-1, 1 \ a[i]] | i <- [2..4]], my(n = W * k~); if(denominator(n) == 1 && V[1,] * n >= -1, listput(N, n)));
  N = matconcat(Vec(N));
  forsubset([#N, 2], s, my(K = matker(matconcat([N[,s[1]], N[,s[2]]])~), h = K[,1]~ * N); if(#K == 1 && vecmin(h) * vecmax(h) >= 0, return(0)));
  matrank(N) == 3;
}

\\ For the exponents e: [all characters, w*a for the character a of the 2-form, T as an ideal, its Hermitian form].
family(E, e) =
{
  my(D = matconcat([e[i] - e[1] | i <- [2..4]]~), G = cosets(mathnf(D)), w = E.tu[1]);
  my(chars = [frac(concat(-vecsum(b), b)) | b <- [k~ / D | k <- cosets(mathnf(D~))]]);
  my(full = [b | b <- chars, vecprod(b)], top = [b | b <- full, vecsum(b) == 1], a = top[1]);
  must(#top == 1 && isk3(e, a), "not a K3 surface");
  must(denominator(a) == w && E.pol == polcyclo(w, z), "wrong field");      \\ so Z[z], which is O_E, acts on T
  \\ Modulo tori, H_2 of the open surface is spanned by Z[G] and the functions frac(b). T is its part of type a alone.
  my(span = concat(matid(#G), matrix(#G, #chars, i, j, frac(chars[j][2..4] * G[i]))));
  my(part = b -> my(n = denominator(b)); matconcat([Colrev(z^(n * b[2..4] * h % n) % polcyclo(n, z), eulerphi(n)) | h <- G]) * span);
  my(others = [part(b) | b <- setminus(Set(full), orbit(a))]);
  my(B = part(a) * if(#others, matkerint(matconcat(others~) * denominator(span)), 1), T = 0);
  foreach(B, v, T = idealadd(E, T, Polrev(v, z)));
  my(h = -prod(i = 1, 4, 1 - Mod(z, E.pol)^(w * a[i])) / #G, b = [nfbasistoalg(E, v) | v <- Vec(T)]);
  my(gram = matrix(#b, #b, i, j, trace(h * b[i] * galois(b[j], -1))));
  must(denominator(gram) == 1 && vector(#b, i, gram[i,i] % 2) == 0 && qfsign(gram)[1] == 2, "T is not even of signature (2, *)");
  [chars, w * a, T, h];
}
galois(c, k) = subst(lift(c), z, Mod(z, c.mod)^k);

\\ A surface is [bad, frobenius, counted, T, conjugation, inertia]. Primes outside `bad` are good, frobenius(P) is p*u_P,
\\ counted(P) is its trace as a point count gives it, and complex conjugation acts on T by x -> conjugation * conj(x).
\\ inertia(l, I) lists generators z -> z^k of the inertia group at l, each with the c mod I by which it might act on T,
\\ as x -> c * galois(x, k). A surface over E has only the first three entries.
delsarte(E, F) =
{
  my(e = List(), c = List(), w = E.tu[1], Z = Mod(z, E.pol));
  forvec(v = [[0, poldegree(F, s)] | s <- [x, y, t]],
    my(u = polcoef(polcoef(polcoef(F, v[1], x), v[2], y), v[3], t)); if(u, listput(e, v); listput(c, simplify(u % E.pol))));
  e = Vec(e); c = Vec(c); must(#e == 4, "not four monomials");
  my([chars, A, T, h] = cached([E.pol, e], () -> family(E, e)), bad = w * vecprod([norm(u * Z^0) | u <- c]));
  my(root = P -> my(r = residue(E, z, P), g = r^0); until(g^((P.p - 1) / w) == r && znorder(g) == P.p - 1, g++); g);
  my(frobenius = P -> jacobi(A, residue(E, c, P), root(P), w) * Z^0);
  my(counted = P ->
    my(p = P.p, rest = setminus(Set([b | b <- chars, frac((p - 1) * b) == 0]), orbit(A / w)));
    my(n = denominator(concat(rest)), g = znprimroot(p), u = residue(E, c, P));
    countpoints(residue(E, F, P) * g^0, p, 1) - vecsum([jacobi(n * b, u, g, n) | b <- rest]) % polcyclo(n, z));
  if(poldegree(F, z) > 0, return([bad, frobenius, counted]));
  my(bar = Z^sum(i = 1, 4, A[i] * (c[i] < 0)));
  my(inertia = (l, I) ->
    my(q = l^valuation(w, l), out = List(), N = idealpow(E, I, 2), inside = (J, u) -> denominator(matsolve(J, nfalgtobasis(E, u))) == 1);
    foreach(I, v, my(u = nfbasistoalg(E, v)); N = idealadd(E, N, u + galois(u, -1)));      \\ c mod I gives its norm mod N
    foreach(znstar(q).gen, s,
      my(k = lift(chinese(s, Mod(1, w / q))), p = k); while(!isprime(p) || bad % p == 0 || p == l, p += w);
      \\ The trace formula gives Frobenius at p on T modulo z^n - 1.
      my(n = gcd(w, p - 1), W = p * jacobi(A, c * Mod(1, p), znprimroot(p), n) - (p - 1)^3 / n * (z^n - 1) / (z - 1));
      my(J = idealadd(E, I, z^n - 1), c0 = nfeltmul(E, p^2, idealaddtoone(E, W, J)[1]));
      c0 = nfbasistoalg(E, nfeltreduce(E, nfeltdiv(E, c0, W), I));
      \\ It keeps the form, and modulo I it commutes with complex conjugation.
      listput(out, [k, [u | u <- [c0 + nfbasistoalg(E, J * v) | v <- cosets(mathnf(J^-1 * I))],
        inside(N, u * galois(u, -1) - galois(h, k) / h) && inside(I, u * galois(bar, k) - bar * galois(u, -1))
        && (k < w - 1 || inside(I, u - bar))]]));
    Vec(out));
  [bad, frobenius, counted, T, bar, inertia];
}

\\ ---- The Kummer surface y^2 = f(x)*g(t) of two elliptic curves with CM by O_E.
kummer(E, F) =
{
  my(R = y^2 - F, f = polcoef(R, 3, t), g = subst(polcoef(R, 3, x), t, x), w = E.tu[1]);
  must(R == f * subst(g, x, t) && pollead(f) == 1 && pollead(g) == 1, "not a Kummer surface");
  my(C = [ellinit([0, polcoef(u, 2), 0, polcoef(u, 1), polcoef(u, 0)]) | u <- simplify([f, g])]);
  foreach(C, c, must(polclass(E.disc) == x - c.j, "wrong field"));
  my(pi = (c, P) -> [Mod(r, E.pol) | r <- nfroots(E, x^2 - ellap(c, P.p) * x + P.p), idealval(E, r, P)][1]);
  my(counted = P -> countpoints(F * Mod(1, P.p), P.p, 0) - P.p^2 - trace(P.p * pi(C[1], P) / pi(C[2], P)));
  my(s = if(w == 4, C[1].c4 * C[2].c4, C[1].c6 * C[2].c6));
  [2 * C[1].disc * C[2].disc, P -> pi(C[1], P) * pi(C[2], P), counted, idealinv(E, E.diff), -Mod(E.tu[2], E.pol)^(s < 0), (l, I) -> []];
}

\\ ---- The two groups.

\\ The annihilator I of the classes that G_E fixes.
annihilator(E, X) =
{
  my([bad, frobenius, counted] = X, I = 0, tried = 0);
  \\ Eight split primes bound the support of I. At the first three, u_P is compared with a point count.
  forprime(p = 5, oo, my(above = if(bad % p, splitprimes(E, p), [])); if(!#above, next);
    if(tried < 3, must(trace(frobenius(above[#above])) == counted(above[#above]), "point count"));
    foreach(above, P, I = idealadd(E, I, p * (frobenius(P) - p)));
    if(tried++ == 8, break));
  \\ Primes that generate this ray class group generate every abelian Galois group over E that is unramified outside S.
  my(S = factor(abs(bad) * I[1,1])[,1]~, J = 0);
  foreach(cached([E.pol, S], () -> generators(E, S)), P, J = idealadd(E, J, frobenius(P) - P.p));
  idealadd(E, J, prod(i = 1, #S, S[i]^valuation(J[1,1], S[i])));
}

generators(E, S) =
{
  my(above = concat([idealprimedec(E, l) | l <- S]), out = List());
  my(R = bnrinit(E, idealfactorback(E, above, [P.e * P.p \ (P.p - 1) + 1 | P <- above])), H = matdiagonal(R.cyc));
  forprime(p = 3, oo, if(setsearch(S, p), next);
    foreach(splitprimes(E, p), P,
      my(K = mathnfmodid(concat(H, bnrisprincipal(R, P, 0)), R.cyc));
      if(K != H, H = K; listput(out, P));
      if(matdet(H) == 1, return(Vec(out)))));
}

invariants(M) = Vecrev([d | d <- matsnf(M), d > 1]);

\\ The groups that G_Q can fix: one, unless the constraints leave it open. They are dual to coinvariants of T/I*T.
overQ(E, X, I) =
{
  my(T = X[4], b = [nfbasistoalg(E, v) | v <- Vec(T)], w = E.tu[1], found = [[]]);
  my(moved = (k, c) -> matconcat([nfalgtobasis(E, c * if(#b == 2, trace(u) - u, galois(u, k)) - u) | u <- b]));
  foreach(factor(I[1,1])[,1], l,
    \\ Conjugation and inertia at l are enough: the rest of Gal(E/Q) only divides each multiplicity by `index`.
    my(Il = idealadd(E, I, l^valuation(I[1,1], l)), index = max(1, eulerphi(w / l^valuation(w, l)) / 2));
    my(lattices = [mathnf(T^-1 * concat(idealmul(E, Il, T), moved(-1, X[5])))]);
    foreach(X[6](l, Il), s, lattices = Set([mathnf(concat(L, T^-1 * moved(s[1], c))) | L <- lattices; c <- s[2]]));
    found = Set([concat(f, vector(#d / index, i, d[i * index])) | f <- found; d <- apply(invariants, lattices), #d % index == 0]));
  Set([invariants(matdiagonal(f)) | f <- found]);
}

written(group) = if(#group, Str(strjoin(group, " ")), "1");

\\ [fixed_over_E, fixed_over_Q] for one row of the table.
recompute(row) =
{
  my(E = cached(row[1], () -> field(row[1])), sides = strsplit(row[2], "="), F = eval(sides[1]) - eval(sides[2]));
  must(if(row[3] == "Q", poldegree(F, z) <= 0, eval(row[4]) == E.pol), "wrong field of definition");
  my(X = if(polcoef(polcoef(F, 3, x), 3, t), kummer(E, F), delsarte(E, F)), I = annihilator(E, X));
  [written(invariants(I)), if(row[3] == "Q", strjoin(apply(written, overQ(E, X, I)), " or "), "")];
}

checktable(path) =
{
  my(lines = readstr(path)[^1], failures = 0);
  foreach(lines, line,
    my(row = strsplit(line, ","), found = iferr(recompute(row), problem, problem));
    if(type(found) != "t_VEC" || found != row[5..6], failures++; print(line, "\n    found ", found)));
  print([#lines, failures]);
}
