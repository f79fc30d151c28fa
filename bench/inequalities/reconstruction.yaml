name: Slopes, entropy fixes and split Mach numbers
variables: [a, b, c, d]
parameters: [nu, delta]
assume: [0 < nu <= 1, delta > 0]
define:
  # Slopes of the monotonised central limiter, from three successive differences.
  left: max(0, min(2*a, (a + b)/2, 2*b)) + min(0, max(2*a, (a + b)/2, 2*b))
  right: max(0, min(2*b, (b + c)/2, 2*c)) + min(0, max(2*b, (b + c)/2, 2*c))
  korena: max(0, min(2*a, (1 + 2*a)/3, 2))
  korenb: max(0, min(2*b, (1 + 2*b)/3, 2))
  # Venkatakrishnan's limiter for the room a and the step b.
  venkat: (a^2 + delta + 2*a*b)/(a^2 + 2*b^2 + a*b + delta)
  # Liou's split pressures.
  plus: if(abs(a) < 1, (a + 1)^2*(2 - a)/4 + 3*a*(a^2 - 1)^2/16, (1 + sign(a))/2)
  minus: if(abs(b) < 1, (b - 1)^2*(2 + b)/4 - 3*b*(b^2 - 1)^2/16, (1 - sign(b))/2)
claims:
  central-keeps-the-sign: {holds: (b - (left + right)/2)*b >= 0, expect: {holds: refuted}}
  central-meets-harten: {when: [b != 0], holds: 0 <= nu*(1 + (1 - nu)*(right - left)/(2*b)) <= 1, expect: {holds: proved}}
  koren-meets-harten: {when: [a != 0, nu <= 1/2], holds: 0 <= nu*(1 + (korena/a - korenb)/2) <= 1, expect: {holds: proved}}
  venkatakrishnan-overshoots-little: {when: [a >= 0, b > 0], holds: 0 < venkat < 11/10, expect: {holds: proved}}
  ausm-pressure-in-a-compression: {when: [a >= b], holds: 1 <= plus + minus <= 2, expect: {holds: proved}}
