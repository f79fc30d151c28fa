name: Logarithmic means, entropy variables and dissipation matrices
variables: [a, b, c, d, u, v]
assume: [a > 0, b > 0, c > 0, d > 0]
define:
  # The argument of Ismail and Roe's series for the logarithmic mean.
  f: (a - b)/(a + b)
claims:
  carlson-bound: {holds: "logmean(a, b) <= (2*sqrt(a*b) + (a + b)/2)/3", expect: {holds: proved}}
  series-overestimates: {holds: "logmean(a, b) <= (a + b)/(2*(1 + f^2/3))", expect: {holds: proved}}
  log-mean-is-monotone: {when: [a <= c], holds: "logmean(a, b) <= logmean(c, b)", expect: {holds: proved}}
  # From here on, a and c are densities, and b and d are pressures.
  pressure-mean-lies-between:
    holds: "min(b, d) <= logmean(a, c)/logmean(a/b, c/d) <= max(b, d)"
    expect: {holds: proved}
  chandrashekar-pressure-lies-between:
    holds: "min(b, d) <= (a + c)/(a/b + c/d) <= max(b, d)"
    expect: {holds: proved}
  log-sum: {holds: "a*log(a/b) + c*log(c/d) >= (a + c)*log((a + c)/(b + d))", expect: {holds: proved}}
  relative-entropy-bounds-the-square:
    holds: "a*log(a/b) - a + b >= (a - b)^2/(2*max(a, b))"
    expect: {holds: proved}
  derigs-matrix-is-positive:
    semidefinite:
      - ["logmean(a, c)", "logmean(a, c)*(u + v)/2"]
      - ["logmean(a, c)*(u + v)/2", "logmean(a, c)*(u + v)^2/4 + (a + c)/(a/b + c/d)"]
    expect: {holds: proved}
