import { Milp, type Term, type Variable } from "../../src/shared/solvers/milp/milp.ts";
import { type Chain, range } from "../chains.ts";

/**
 * Models 1 and 2 of Gupta (2003), chapter 4, row for row, minimising the negated profit. Model 2 indexes raw stock
 * and families by supplier, and products by raw-material plant. Its raw balance holds for each supplier: the thesis
 * prints a sum over them, which would let one supplier's material travel at another's freight.
 */
export function thesisModel(chain: Chain, model: 1 | 2): Milp {
  const milp = new Milp();
  const { families, products, situation } = chain;
  const [J, C, F, L] = [chain.supply, chain.rawHours, chain.finishingHours, chain.price].map((list) =>
    range(list.length),
  );
  const [M, N, T] = [families, products, chain.supply[0]].map((list) => range(list.length));
  const bigM = chain.supply.flat().reduce((a, b) => a + b);
  // An index that a model lacks has one value.
  const [tracedJ, tracedC] = model === 2 ? [J, C] : [[0], [0]];
  const tiedL = situation === "A" ? L : [0];

  const variables = new Map<string, Variable>();
  const variable = (key: (string | number)[], make: () => Variable): Variable => {
    const name = key.join();
    return variables.get(name) ?? variables.set(name, make()).get(name)!;
  };
  const amount = (cost: number, ...key: (string | number)[]): Variable => variable(key, () => milp.variable({ cost }));
  // Stock is 0 at the start of the first period and after the last.
  const stock = (sign: number, cost: number, t: number, ...key: (string | number)[]): Term[] =>
    t > 0 && t < T.length ? [[amount(cost, ...key, t), sign]] : [];
  const sale = (f: number, l: number, n: number): number => chain.productFreight[f][l] - chain.price[l][n];

  const W = (j: number, c: number, t: number): Variable =>
    amount(chain.rawPrice[j][c][t] + (model === 1 ? chain.rawFreight[j][c] : 0), "W", j, c, t);
  const XM = (j: number, c: number, f: number, m: number, t: number): Variable =>
    amount(
      chain.familyFreight[c][f] + (model === 2 ? chain.rawFreight[j][c] / families[m].yield : 0),
      "XM",
      j,
      c,
      f,
      m,
      t,
    );
  const XN = (c: number, f: number, l: number, n: number, t: number): Variable =>
    amount(products[n].unitCost + (situation === "A" ? sale(f, l, n) : 0), "XN", c, f, l, n, t);
  const Y = (f: number, l: number, n: number, t: number): Variable => amount(sale(f, l, n), "Y", f, l, n, t);
  const SM = (c: number, m: number, t: number): Variable =>
    variable(["SM", c, m, t], () => milp.binary(families[m].setupCost));
  const SN = (f: number, n: number, t: number): Variable =>
    variable(["SN", f, n, t], () => milp.binary(products[n].setupCost));

  for (const t of T) {
    for (const j of J)
      milp.atMost(
        C.map((c) => [W(j, c, t), 1]),
        chain.supply[j][t],
      );

    for (const c of C) {
      const made = (m: number, factor: number, from = tracedJ): Term[] =>
        from.flatMap((j) => F.map((f): Term => [XM(j, c, f, m, t), factor]));
      for (const j of tracedJ) {
        const bought = (model === 2 ? [j] : J).map((from): Term => [W(from, c, t), 1]);
        const held = (sign: number, at: number): Term[] => stock(sign, chain.rawHolding[c], at, "IC", j, c);
        milp.equal(
          [...bought, ...held(1, t), ...held(-1, t + 1), ...M.flatMap((m) => made(m, -1 / families[m].yield, [j]))],
          0,
        );
      }
      const hours = M.flatMap((m): Term[] => [
        ...made(m, 1 / families[m].yield / families[m].rate),
        [SM(c, m, t), families[m].setupHours],
      ]);
      milp.atMost(hours, chain.rawHours[c][t]);
      for (const m of M) milp.atMost([...made(m, 1), [SM(c, m, t), -bigM]], 0);
    }

    for (const f of F) {
      const made = (n: number, factor: number, from = tracedC, to = tiedL): Term[] =>
        from.flatMap((c) => to.map((l): Term => [XN(c, f, l, n, t), factor]));
      const hours = N.flatMap((n): Term[] => [
        ...made(n, 1 / products[n].yield / products[n].rate),
        [SN(f, n, t), products[n].setupHours],
      ]);
      milp.atMost(hours, chain.finishingHours[f][t]);
      for (const m of M) {
        for (const c of tracedC) {
          const taken = N.filter((n) => products[n].family === m).flatMap((n) => made(n, 1 / products[n].yield, [c]));
          const received = (model === 2 ? [c] : C).flatMap((from) =>
            tracedJ.map((j): Term => [XM(j, from, f, m, t), -1]),
          );
          milp.equal([...taken, ...received], 0);
        }
      }
      for (const n of N) {
        milp.atMost([...made(n, 1), [SN(f, n, t), -bigM]], 0);
        for (const l of tiedL) {
          const held = (sign: number, at: number): Term[] => stock(sign, products[n].holding, at, "IF", f, l, n);
          const supply = [...made(n, 1, tracedC, [l]), ...held(1, t), ...held(-1, t + 1)];
          if (situation === "A") milp.equal(supply, chain.demand[f][l][n][t]);
          else milp.equal([...supply, ...L.map((to): Term => [Y(f, to, n, t), -1])], 0);
        }
      }
    }

    for (const l of situation === "B" ? L : []) {
      for (const n of N) {
        milp.equal(
          F.map((f) => [Y(f, l, n, t), 1]),
          F.reduce((total, f) => total + chain.demand[f][l][n][t], 0),
        );
      }
    }
  }
  return milp;
}
