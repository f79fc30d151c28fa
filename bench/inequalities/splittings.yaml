name: Flux splittings, relaxation and two-shock estimates for an ideal gas
variables: [rl, ul, vl, pl, rr, ur, vr, pr]
parameters: [gamma, a, lambda]
assume: [rl > 0, rr > 0, pl > 0, pr > 0, gamma > 1]
define:
  cl: sqrt(gamma*pl/rl)
  cr: sqrt(gamma*pr/rr)
  El: pl/(gamma - 1) + rl*(ul^2 + vl^2)/2
  Er: pr/(gamma - 1) + rr*(ur^2 + vr^2)/2
  # The average of the two states over a fan of half-width a, times 2a.
  rm: a*(rl + rr) - rr*ur + rl*ul
  mm: a*(rl*ul + rr*ur) - rr*ur^2 - pr + rl*ul^2 + pl
  nm: a*(rl*vl + rr*vr) - rr*ur*vr + rl*ul*vl
  Em: a*(El + Er) - (Er + pr)*ur + (El + pl)*ul
  # Van Leer's forward flux in subsonic flow.
  f1: rl*(ul + cl)^2/(4*cl)
  f2: f1*((gamma - 1)*ul + 2*cl)/gamma
  f3: f1*((gamma - 1)*ul + 2*cl)^2/(2*(gamma^2 - 1))
  # Bouchut's relaxation speeds, where pr >= pl.
  al: rl*(cl + (gamma + 1)/2*max(0, (pr - pl)/(rr*cr) + ul - ur))
  ar: rr*(cr + (gamma + 1)/2*max(0, (pl - pr)/al + ul - ur))
  us: (al*ul + ar*ur + pl - pr)/(al + ar)
  wl: sqrt(rl)/(sqrt(rl) + sqrt(rr))
  uroe: wl*ul + (1 - wl)*ur
  vroe: wl*vl + (1 - wl)*vr
  croe: sqrt((gamma - 1)*(wl*(El + pl)/rl + (1 - wl)*(Er + pr)/rr - (uroe^2 + vroe^2)/2))
  # The speed of a shock that runs left into the left state and raises the pressure to pr, and the density behind it.
  shock: ul - cl*sqrt(1 + (gamma + 1)*(pr/pl - 1)/(2*gamma))
  behind: rl*((gamma + 1)*pr + (gamma - 1)*pl)/((gamma - 1)*pr + (gamma + 1)*pl)
claims:
  rusanov-pressure-with-shear:
    when: ["a = max(abs(ul) + cl, abs(ur) + cr)"]
    holds: 2*rm*Em > mm^2 + nm^2
    expect: {holds: proved}
  van-leer-remainder:
    when: [abs(ul) < cl, vl = 0, gamma = 7/5, 0 < lambda, lambda*(abs(ul) + cl) <= 1]
    holds: 2*(rl - lambda*f1)*(El - lambda*f3) >= (rl*ul - lambda*f2)^2
    expect: {holds: proved}
  suliciu-volumes:
    when: [pr >= pl]
    holds: 1/rl + (us - ul)/al > 0 and 1/rr + (ur - us)/ar > 0
    expect: {holds: proved}
  roe-density: {holds: rl + (pr - pl - sqrt(rl*rr)*croe*(ur - ul))/(2*croe^2) > 0, expect: {holds: refuted}}
  roe-speed-with-shear: {holds: "croe >= wl*cl + (1 - wl)*cr", expect: {holds: proved}}
  lax-condition:
    when: [pr > pl]
    holds: shock + (ul - shock)*rl/behind - sqrt(gamma*pr/behind) < shock < ul - cl
    expect: {holds: proved}
  shock-raises-entropy:
    when: [pr > pl, gamma = 7/5]
    holds: log(pr/pl) > gamma*log(behind/rl)
    expect: {holds: proved}
  # The shock curve lies above the rarefaction curve.
  two-rarefactions-overestimate:
    when: [pr >= pl, gamma = 7/5]
    holds: (pr - pl)*sqrt(2/(rl*((gamma + 1)*pr + (gamma - 1)*pl))) >= 5*cl*((pr/pl)^(1/7) - 1)
    expect: {holds: proved}
