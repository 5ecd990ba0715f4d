\\ The groups of Theorems 1 and 2 of docs/proofs/descent.md, the plain way: every subgroup, every
\\ stable divisor, and fixed points on an integral basis. Nothing of symmetry.gp is used.
\\
\\ A field and an ideal are given as in class_group.gp. A case is [Gamma, [K : E]], and Gamma is a
\\ set of indices into MAPS.

[DESCENT_OF, NF, MAPS, MATRICES, SUBGROUPS, DIFFERENT, FIXED] = vector(7);
use_for_descent(field) =
{
  if(DESCENT_OF === field, return);
  DESCENT_OF = 0;
  NF = nfinit(field[1]);
  MAPS = nfgaloisconj(NF)~;
  MATRICES = [automorphism_matrix(NF, s) | s <- MAPS];
  my(n = #MAPS, product = matrix(n, n, i, j, select(M -> M == MATRICES[i] * MATRICES[j], MATRICES, 1)[1]));
  my(closure = (set -> my(last); until(set == last, last = set; set = setbinop((i, j) -> product[i, j], set)); set));
  my(identity = Vec(select(s -> s == 'x, MAPS, 1)), last);
  SUBGROUPS = [identity];
  until(SUBGROUPS == last,
    last = SUBGROUPS;
    SUBGROUPS = Set([closure(setunion(group, [i])) | group <- SUBGROUPS; i <- [1..n]]));
  DIFFERENT = relative_different(NF, field[2]);
  FIXED = Map();
  DESCENT_OF = field;
}

cases_of_degree(field, N) =
{
  use_for_descent(field);
  [[Gamma, N * #Gamma / poldegree(NF.pol)] | Gamma <- SUBGROUPS, N * #Gamma % poldegree(NF.pol) == 0];
}

cases_of_relative_degree(field, M) = use_for_descent(field); [[Gamma, M] | Gamma <- SUBGROUPS];

\\ The case of the i-th compositum, if that is Galois over k. Gamma fixes its polynomial over E.
cases_over(field, k, i) =
{
  use_for_descent(field);
  my(g = if(poldegree(k) == 1, k, composita(field, k)[i]), M = poldegree(g, 'x));
  my(coefficients = [subst(c, 'y, 'x) | c <- Vec(g)]);
  my(Gamma = [j | j <- [1..#MAPS], [lift(subst(c, 'x, Mod(MAPS[j], NF.pol))) | c <- coefficients] == coefficients]);
  if(#Gamma * poldegree(k) == M * poldegree(NF.pol), [[Gamma, M]], []);
}

is_stable(ideal, Gamma) =
{
  foreach(Gamma, j, if(mathnfmodid(MATRICES[j] * ideal, ideal[1, 1]) != ideal, return(0)));
  1;
}

\\ The invariant factors of (O_E/J)^Gamma. The x with every (s - 1)*x in J are the lattice that is
\\ dual to the rows of the identity and of each J^-1 * (s - 1).
fixed_points(J, Gamma) =
{
  my(group, m = J[1, 1]);
  if(mapisdefined(FIXED, [J, Gamma], &group), return(group));
  my(dual = mathnfmodid(matconcat([(m * J^-1 * (MATRICES[j] - 1))~ | j <- Gamma]), m) / m);
  mapput(~FIXED, [J, Gamma], group = Vecrev([n | n <- matsnf(dual~ * J), n > 1]));
  group;
}

is_large(P, M) =
  idealval(NF, DIFFERENT, P) && (P.p > 22 - poldegree(NF.pol) || (P.p >= 11 && P.e == 2 && M % P.p));

conjugates(P, Gamma) = Set([mathnfmodid(MATRICES[j] * idealhnf(NF, P), P.p) | j <- Gamma]);

\\ The groups of the rungs descent and image that a stable ideal allows in one case.
groups_in_case(modulus, Gamma, M) =
{
  my(factors = idealfactor(NF, modulus), lowered = modulus, divisors = [matid(#modulus)], parts = Map());
  for(i = 1, #factors~,
    my([P, a] = factors[i, ]);
    if(is_large(P, M), lowered = idealdiv(NF, lowered, P));
    mapput(~parts, idealhnf(NF, idealfactorback(NF, conjugates(P, Gamma))), a));
  foreach(Mat(parts)~, part,
    divisors = [idealmul(NF, J, idealpow(NF, part[1], b)) | J <- divisors; b <- [0..part[2]]]);
  [[fixed_points(J, Gamma) | J <- divisors],
    [fixed_points(J, Gamma) | J <- divisors, denominator(J^-1 * lowered) == 1]];
}

json_groups(lists) = json_list([json_list([json_list(apply(quoted, group)) | group <- Set(groups)]) | groups <- lists]);

\\ What in_case gives for each rung, over the cases that allow one ideal I with #G_I = order.
groups_of_ideal(cases, ideal, order, in_case) =
{
  my(modulus = idealhnf(NF, ideal[1], ideal[2]));
  my(found = [in_case(modulus, c[1], c[2]) | c <- cases, c[2] % order == 0 && is_stable(modulus, c[1])]);
  json_groups([[group | each <- found; group <- each[rung]] | rung <- [1, 2]]);
}