\\ The composita K of k and E, and which K3 class fields lie in them.

\\ The fields in k (x) E, as polynomials over E. The answer for the last k is kept.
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

\\ For each compositum, the indices (from 0) of the automorphisms that fix its polynomial.
stabilisers(field, k, maps) =
{
  my(fixes = ((s, g) -> liftall(subst(g, 'y, Mod(in_y(s), in_y(field[1])))) == g));
  [[j - 1 | j <- [1..#maps], fixes(maps[j], g)] | g <- composita(field, k)];
}

\\ Whether some prime of the i-th compositum K has a norm that is not trivial in G_I.
\\ That proves that the K3 class field is not in K. Only split primes of E can show it.
has_witness(field, k, i, ideal, tries) =
{
  my(relative = composita(field, k)[i], [bnr, H] = k3_kernel(field, ideal));
  my(bad = poldisc(k) * poldisc(field[1]) * ideal[1], tried = 0);
  forprime(p = 2, oo,
    if(bad % p == 0, next);
    foreach(idealprimedec(BNF, p, 1), P,
      if(gcd(degrees_modulo(P, relative)) % class_order(bnr, H, P), return("true"));
      tried++);
    if(tried >= tries, return("false")));
}

\\ Whether the norm group of K / E is in H, or null if K / E is not abelian. By class field theory
\\ that holds exactly when the class field of H is in K, so no class field is built.
norm_group_lies_in(field, k, i, ideal) =
{
  my(relative = composita(field, k)[i], [bnr, H] = k3_kernel(field, ideal));
  if(!rnfisabelian(BNF, relative), return("null"));
  my([conductor, own, norms] = rnfconductor(BNF, relative));
  my(both = bnrinit(BNF, idealintersect(BNF, conductor[1], bnr.mod[1])));
  my(lifted = ((to, subgroup) -> mathnfmodid(matkerint(concat(bnrmap(both, to)[1], subgroup))[1..#both.cyc, ], both.cyc)));
  if(denominator(matsolve(lifted(bnr, H), lifted(own, norms))) == 1, "true", "false");
}

\\ Whether each part of the K3 class field has a root in the i-th compositum.
class_field_lies_in(field, k, i, ideal) =
{
  my(relative = composita(field, k)[i], [bnr, H] = k3_kernel(field, ideal));
  my([absolute, root] = rnfequation(BNF, relative, 1)[1..2]);
  my(K = in_y(absolute), image = Mod(in_y(lift(root)), K));
  foreach(class_field_parts(bnr, H), part, if(!#nfroots(K, subst(part, 'y, image)), return("false")));
  "true";
}
