/** A product without the dust of binary fractions, so that 1.1 weeks is 7.7 days. */
export function scaled(value: number, factor: number): number {
  if (factor === 1) return value;
  const product = value * factor;
  return Number.isInteger(product) ? product : Number(product.toPrecision(15));
}
