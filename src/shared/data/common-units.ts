/** A unit as a multiple of the base unit of its kind. A unit such as `box` is a kind of its own. */
export interface Measure {
  kind: string;
  size: number;
}

// The inch, the pound and the US gallon, exact by definition (NIST Handbook 44, Appendix C).
const INCH = 0.0254;
const FOOT = 0.3048;
const POUND = 0.45359237;
const GALLON = 3.785411784;

/** By kind: the size in pieces, kg, m, m² or litres, and the names. A ton is left out, since there are three. */
// prettier-ignore
const COMMON: Record<string, [size: number, names: string][]> = {
  "#count": [
    [1, "pcs pc pce piece ea each nos no nr number unit u un und st stk stck stück ud uds unidad pz pza pièce szt db ks stuk c62 h87"],
    [2, "pair pr paar paa"], [12, "dozen dz doz dzn dutzend"], [100, "hundred"], [144, "gross"], [1000, "thousand"],
  ],
  "#mass": [
    [1e-6, "mg milligram"], [1e-3, "g gr gm gram gramm gramme grm"], [1, "kg kilo kilogram kilogramm kilogramme kgm"],
    [1000, "t to tonne metricton tne"], [POUND, "lb pound lbr"], [POUND / 16, "oz ounce"],
  ],
  "#length": [
    [1e-3, "mm millimeter millimetre mmt"], [0.01, "cm centimeter centimetre cmt"], [0.1, "dm decimeter decimetre"],
    [1, "m meter metre mtr lfm"], [1000, "km kilometer kilometre"],
    [INCH, "in inch inches"], [FOOT, "ft foot feet"], [0.9144, "yd yard"],
  ],
  "#area": [
    [1e-6, "mm2 sqmm squaremillimeter"], [1e-4, "cm2 sqcm squarecentimeter squarecentimetre"], [0.01, "dm2"],
    [1, "m2 sqm qm squaremeter squaremetre mtk"], [INCH ** 2, "in2 sqin squareinch"],
    [FOOT ** 2, "ft2 sqft squarefoot squarefeet"], [0.9144 ** 2, "yd2 sqyd squareyard"],
  ],
  "#volume": [
    [1e-3, "ml milliliter millilitre cm3 cc ccm cubiccentimeter mlt"], [0.01, "cl centiliter centilitre"], [0.1, "dl"],
    [1, "l lt ltr liter litre dm3"], [100, "hl"], [1000, "m3 cbm cubicmeter cubicmetre mtq"],
    [GALLON, "gal gallon gal(us) usgal"], [GALLON / 4, "qt quart qt(us)"], [GALLON / 8, "pt pint"],
    [GALLON / 128, "floz fluidounce floz(us)"], [1000 * INCH ** 3, "in3 cubicinch"], [1000 * FOOT ** 3, "ft3 cuft cubicfoot"],
  ],
};

const measures = new Map<string, Measure>();
for (const [kind, units] of Object.entries(COMMON)) {
  for (const [size, names] of units) {
    const measure = { kind, size };
    for (const name of names.split(" ")) measures.set(name, measure);
  }
}

/** What a unit's name means, whatever its case, spaces and plural. */
export function measureOf(unit: string): Measure {
  const name = unit
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s.^]|\(e?s\)$/g, "");
  const singular = name.length > 2 ? name.replace(/(?<=x|ch|sh)es$|(?<!s)s$/, "") : name;
  return measures.get(name) ?? measures.get(singular) ?? { kind: singular, size: 1 };
}

/** Whether it is a unit that needs no row in the units table. */
export function isCommonUnit(unit: string): boolean {
  return Object.hasOwn(COMMON, measureOf(unit).kind);
}

/** Whether it is a unit of mass, length, area or volume, of which any amount can be had. */
export function isByMeasure(unit: string): boolean {
  return isCommonUnit(unit) && measureOf(unit).kind !== "#count";
}
