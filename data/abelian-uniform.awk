# From abelian-over-q.csv: for each [E : Q] and rung, the largest bound and every field that reaches it.
BEGIN { FS = OFS = ","; split("exact descent image", rungs, " ") }
NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
NR == 2 { depends_on = $0; gsub(/.*"depends_on":\[|\].*|"/, "", depends_on); gsub(/,/, " ", depends_on) }
/^#/ { next }
{
  n = $column["field_degree"]
  fields[n]++
  for (r = 1; r <= 3; r++) {
    bound = $column[rungs[r]] + 0
    if (bound == largest[n, r]) reached[n, r] = reached[n, r] "; " $column["field"]
    if (bound > largest[n, r]) { largest[n, r] = bound; reached[n, r] = $column["field"] }
  }
}
END {
  print "field_degree,fields,covers,exact,descent,image,proof,exact_fields,descent_fields,image_fields,depends_on"
  for (n = 2; n <= 20; n += 2)
    print n, fields[n], (n == 4 || n % 4 == 2 ? "every CM field" : "abelian fields"), largest[n, 1],
      largest[n, 2], largest[n, 3], "grh", reached[n, 1], reached[n, 2], reached[n, 3], depends_on
}
