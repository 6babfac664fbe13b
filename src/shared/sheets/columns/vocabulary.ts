import type { ShapeName } from "./shapes.ts";

/*
 * What ERPs call our columns. Where a sheet has two headers for one column, the earlier here wins.
 * A header with `?` is too general to tell what a sheet holds. One with `%` holds percentages.
 */

/** Names of a part that say it goes into something. */
export const COMPONENT_HEADERS =
  "component number, component no, component code, component id, component sku, component item, component part, " +
  "component, child, child part, child item, child sku, child part number, child item code, sub part, komponente, componente, composant";

const SKU =
  "part number, part no, item code, material number, material no, part code, product code, article number, article no, " +
  "internal reference, product id, part id, item id, artikelnummer, teilenummer, materialnummer, part, product variant, product, " +
  "product template, item no, item number, item, material, article, artikel, artículo, referencia, ?component";
const QUANTITY = "qty, qty per, quantity per, menge, cantidad, quantité, quantità";
const UNIT_PRICE =
  "net unit price, unit price, unit cost, price per unit, cost per unit, price each, cost each, einzelpreis, stückpreis";
const PRICE = "price, net price, purchase price, preis, kosten, precio, coste, prix, prezzo";

/** Each counts only in a table that has the column, and yields to its proper header. */
// prettier-ignore
export const COMMON_HEADERS: Record<string, string> = {
  stroke: "stroke id, stroke name",
  sku: SKU,
  site: "plant, factory, werk, standort, planta, location",
  supplier: "vendor, supplier name, vendor name, lieferant, proveedor, fournisseur, fornitore, default supplier, preferred supplier, " +
    "preferred vendor, supplier id, vendor id, supplier code, vendor code, supplier no, vendor no, vendor number, business entity id",
  quantity: QUANTITY,
  cost: `${UNIT_PRICE}, ${PRICE}`,
  fixedCost: "setup cost, order cost, fixkosten",
  leadTime: "delivery lead time, delivery time, planned delivery time, plnd deliv time, average lead time, purchase lead time, supplier lead time, " +
    "vendor lead time, lt, lieferzeit, planlieferzeit, wiederbeschaffungszeit, plazo, plazo de entrega, délai, délai de livraison",
  leadTimeMin: "min lead time",
  leadTimeMax: "max lead time",
  description: "part name, item name, product name, object description, material description, item description, component description, " +
    "component name, short text, bezeichnung, descripción, désignation",
  stock: "on hand, qty on hand, quantity on hand, on hand quantity, on hand qty, in stock, stock on hand, actual qty, balance qty, " +
    "unrestricted, unrestricted use, bestand, lagerbestand, available stock",
  due: "due date",
  release: "release date",
  order: "order no, order number, order id, auftrag, pedido",
  unit: "uom, unit of measure, um, units, unit measure code, component unit, purchase uom, purchase unit, order unit, product unit of measure, " +
    "base unit, base unit of measure, stock uom, default unit of measure, oun, bun, einheit, me, mengeneinheit, unidad, unité",
  currency: "curr, crcy, ccy, currency code, währung, moneda, devise, valuta",
  discount: "disc, rebate, rabatt, descuento, remise, sconto",
  scrap: "scrap rate, scrap factor, waste, wastage, %attrition, %component scrap, %comp scrap, ausschuss, merma",
  validFrom: "start date, effective from, effective date, effectivity start, date start, gültig ab",
  validTo: "valid until, valid till, valid upto, end date, effective to, effective until, effectivity end, expiry date, expiration date, expires, date end, gültig bis",
  minQuantity: "moq, min qty, minimum quantity, minimum qty, minimum order quantity, min order qty, minimum order qty, min order quantity, minimum order, " +
    "min order, break, price break, break quantity, break qty, from quantity, from qty, qty from, quantity from, scale quantity, mindestmenge, ab menge, staffelmenge",
  maxQuantity: "max qty, maximum quantity, max order qty, maximum order quantity, max order quantity",
  pricePer: "price unit, per, preiseinheit",
  packSize: "pack, pack quantity, pack qty, order multiple, multiple, rounding value, spq, vpe",
  inputSku: "input, input part, component sku",
  inputQuantity: "input qty, component qty, component quantity",
  inputUnit: "input uom",
  of: "of unit, base unit",
  rate: "exchange rate, fx rate, kurs",
};

const WAREHOUSE = "warehouse, location, storage location, sloc, bin, store, lager, lagerort, almacén";
const SITE = "plant, factory, werk, standort, planta";
const LINE = "line no, line number, po line, po item, so line, order line, position, pos";
const ORDERED = `ordered, ordered quantity, ordered qty, order quantity, order qty, quantity ordered, qty ordered, ${QUANTITY}`;
const OPEN =
  "open qty, open, outstanding, outstanding quantity, outstanding qty, remaining, remaining quantity, remaining qty, pending qty, " +
  "balance, still to be delivered, still to be delivered qty, qty to receive, qty to deliver, offene menge";
const DELIVERY =
  "delivery date, due date, due, required by, reqd by date, required date, requested date, requested delivery date, liefertermin, lieferdatum";
const FACTS = {
  kind: "make buy, procurement type, procurement, bom type, replenishment method, beschaffungsart, ?type",
  rolledCost: "rolled up cost, rolled cost, standard cost, std cost, standard price, valuation rate, rate",
};

/** These take the place of the common ones. */
// prettier-ignore
export const HEADERS_BY_SHAPE: Partial<Record<ShapeName, Record<string, string>>> = {
  bill: {
    ...FACTS,
    level: "lvl, bom level, explosion level, level no, indent level, depth, stufe, ebene, nivel, niveau, livello",
    position: "pos, pos no, find no, find number, line, line no, outline",
    parent: "parent sku, parent part, parent item, parent part number, parent part no, parent item code, parent item number, parent code, " +
      "parent id, parent material, parent product, parent assembly, assembly, assembly sku, assembly number, assembly no, assembly id, " +
      "assembly part number, product assembly id, finished good, baugruppe, padre",
    sku: `${COMPONENT_HEADERS}, ${SKU}`,
    code: "component ipn, ipn",
    quantity: `per assembly qty, qty per assembly, quantity per assembly, qty per parent, qty per unit, unit qty, comp qty cun, comp qty, ` +
      `component qty, component quantity, child qty, child quantity, ${QUANTITY}, usage, required qty`,
    totalQuantity: "total qty, extended quantity, extended qty, ext qty, cumulative quantity, cumulative qty, exploded qty, gesamtmenge",
    lineTotal: "total cost, total price, extended cost, extended price, ext cost, ext price, line cost, line price, amount, total, gesamtpreis",
    version: "bom id, bom no, bom number, bom version, alternative bom, alt bom",
    enabled: "is active",
    batch: "batch size, batch quantity, batch qty, base quantity, base qty, parent quantity, parent qty, output quantity, output qty, basismenge",
    batchUnit: "parent unit, parent uom",
    batchCost: "operating cost",
    batchTime: "manufacturing lead time, manuf lead time",
  },
  prices: {
    cost: `${UNIT_PRICE}, ${PRICE}, standard price, price list rate, rate, list price, standard cost`,
    minQuantity: `${COMMON_HEADERS.minQuantity}, ?quantity, ?qty, ?menge`,
    unitSize: "conversion factor, uom conversion factor",
    enabled: "active, is active",
  },
  parts: FACTS,
  stock: {
    stock: `${COMMON_HEADERS.stock}, stock qty, stock quantity, inventory, ?quantity, ?qty, ?menge, ?available, ?balance`,
    site: SITE,
    warehouse: WAREHOUSE,
  },
  salesOrders: {
    order: "sales order, sales order no, sales order number, sales order id, so, so number, so no, sales document, customer order, kundenauftrag, " +
      "?order no, ?order number, ?order id, ?order reference, ?auftrag, ?pedido, ?id",
    line: LINE,
    site: SITE,
    warehouse: WAREHOUSE,
    quantity: ORDERED,
    delivered: "delivered qty, delivered quantity, qty delivered, quantity delivered, shipped, shipped qty, qty shipped",
    open: OPEN,
    due: `${DELIVERY}, promised date, commitment date, ship date`,
    customer: "customer name, client, sold to party, kunde, cliente",
    unitPrice: "price per unit, price each, net price, rate",
    lineTotal: "selling price, net value, net amount, amount, subtotal, total, order value, price",
    status: "state, order status, line status",
  },
  purchaseOrders: {
    receipt: "po, po number, po no, po id, purchase order no, purchase order number, purchase order id, purchasing document, purch doc, bestellung, " +
      "bestellnummer, ?order, ?order no, ?order number, ?order id, ?order reference, ?id",
    line: LINE,
    site: SITE,
    warehouse: WAREHOUSE,
    quantity: ORDERED,
    delivered: "received qty, received quantity, qty received, quantity received, delivered qty, delivered quantity",
    open: OPEN,
    date: `expected date, expected delivery, expected delivery date, expected arrival, expected receipt date, eta, arrival date, arrival, ` +
      `${DELIVERY}, scheduled date, schedule date, planned date`,
    confirmed: "confirmed delivery date, promised date, promise date",
    order: "sales order",
    status: "state, order status, line status",
  },
};

export const UNIT_PRICE_HEADERS = UNIT_PRICE;

/** What sheets and files are called. */
export const SHAPE_NAMES: Partial<Record<ShapeName, string[]>> = {
  bill: ["bom", "indented bill", "mrp bom", "bom explorer", "stückliste"],
  prices: ["supplier prices", "vendor prices", "vendor pricelist", "supplierinfo", "preisliste"],
  stock: ["inventory", "on hand", "stock on hand", "stock balance", "stock levels", "bestand"],
  parts: ["material master", "part master"],
  salesOrders: ["open sales orders", "customer orders"],
  purchaseOrders: ["open pos"],
  currencies: ["exchange rates"],
};
