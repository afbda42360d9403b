// What the checks in Firefox and WebKit open: each address, and words that appear once it has done its work.

export const VIEWS = [
  ["race?instance=cab15-a0.4-f100&generations=10&run=max", /With seed 1/],
  ["solve?instance=shift25&opening-cost=60&method=memetic&run=max", /17,848.30.*Proven optimal/s],
  ["landscape?instance=us10&run=max", /local optim(um|a)\. .* of the searches reach|All the searches reach/],
  ["experiment?instances=us10&variants=bcrc,resc&runs=2&generations=5&run=max", /too few results for a verdict/],
  ["workshop?example=shared-hubs&instance=cab10-a0.4-f100", /Valid on 200 pairs of parents/],
  ["learn?lesson=why-hubs&step=2", /The hub network needs 27 links/],
  ["learn?lesson=periods&step=3", /more than the best plan/],
  ["homework?form=1&task=design&instance=us10&code=100001&student=7", /Save the file to hand in/],
];
