name: Bounds along a general normal in three dimensions
variables: [u, v, w, n1, n2, n3, a, b, c, d, e, f]
assume: [n1^2 + n2^2 + n3^2 = 1]
define:
  un: u*n1 + v*n2 + w*n3
  # The traction of the strain rate [[a, d, e], [d, b, f], [e, f, c]], and its squared norm.
  t1: a*n1 + d*n2 + e*n3
  t2: d*n1 + b*n2 + f*n3
  t3: e*n1 + f*n2 + c*n3
  norm2: a^2 + b^2 + c^2 + 2*(d^2 + e^2 + f^2)
claims:
  components-bound-the-normal-speed: {holds: abs(un) <= abs(u) + abs(v) + abs(w), expect: {holds: proved}}
  largest-component: {holds: "abs(un) <= sqrt(3)*max(abs(u), abs(v), abs(w))", expect: {holds: proved}}
  speed-bounds-the-terms: {holds: abs(u*n1) + abs(v*n2) + abs(w*n3) <= sqrt(u^2 + v^2 + w^2), expect: {holds: proved}}
  traction: {holds: t1^2 + t2^2 + t3^2 <= norm2, expect: {holds: proved}}
  traction-without-trace: {when: [a + b + c = 0], holds: t1^2 + t2^2 + t3^2 <= 2*norm2/3, expect: {holds: proved}}
  work-of-the-traction: {holds: 2*abs(u*t1 + v*t2 + w*t3) <= u^2 + v^2 + w^2 + norm2, expect: {holds: proved}}
