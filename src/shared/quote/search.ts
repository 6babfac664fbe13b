import { dateOf, dayOf } from "../basics/dates.ts";
import { dataError } from "../basics/faults.ts";
import { mustStop, type Search, secondsLeft, within } from "../basics/search.ts";
import { settingsOf } from "../data/settings.ts";
import type { Sources } from "../model/configuration.ts";
import type { Problem } from "../model/problem.ts";
import { GreedySearch } from "../ranking/local-search/greedy.ts";
import { type OrderBill, openBill } from "../ranking/problem/bill.ts";
import { NEVER } from "../scheduling/problem/resource-profile.ts";
import type { Schedule } from "../scheduling/schedule.ts";
import { refuseUnderWay } from "../scheduling/scheduler.ts";
import { bookAround, type PlannedBook } from "../simulation/engine/planned-book.ts";
import { settleOptions } from "../simulation/options.ts";
import {
  OfferCandidates,
  scheduleConfiguration,
  type ScheduledConfiguration,
  withPoint,
} from "./candidates/candidates.ts";
import { type DatedFront, datedFront } from "./dated-front/dated-front.ts";
import { affordableRuns, leadersOf, playFinalists } from "./offers/finalists.ts";
import { choosingSeed, findObstacles } from "./offers/obstacles.ts";
import {
  datedConfigurationOf,
  hasDate,
  noDateError,
  OfferReporter,
  recommend,
  scheduleOf,
  scheduleSources,
} from "./offers/offers.ts";
import {
  labelsFor,
  leadingLabels,
  proposedLabels,
  RISK_PRICES,
  searchLocally,
  spread,
  tryAll,
  useQueueingTime,
} from "./candidates/proposals.ts";
import type { Offer, Quote, QuoteOptions } from "./quote.ts";

/*
 * The search for a quote, which has an answer from its first step on:
 *
 * 1. Coarse labels give a few candidates, and the first offers.
 * 2. Fine labels and the dated front give the rest.
 * 3. Local search improves them, on their true cost and simulated risk.
 * 4. Those that are left are simulated on fresh runs, for the figures.
 */

/** Works out the dated front on a second thread. */
export type FrontPartner = (timeLimit: number) => Promise<DatedFront>;

/**
 * A run spends its time on the lots that hold a resource. In a book with more of them, the search takes the other
 * orders as fixed bookings, and only its finalists are played with them.
 */
const LARGE_BOOK = 100;
/** The first offers that are shown, and the runs behind all offers while the search goes on. */
const INTERIM = { usual: { offers: 6, runs: 300 }, largeBook: { offers: 3, runs: 100 } };
/** Of the time limit: when the search ends, and when the fresh runs do. The rest is for the explanations. */
const ENDS = { search: 0.7, searchInLargeBook: 0.35, freshRuns: 0.9 };
/** The coarse labels may take this long whatever the time limit, since they are of no use unless they end. */
const COARSE_SECONDS = 2;
const REPORT_SECONDS = 1;

function settleQuoteOptions(problem: Problem, given: QuoteOptions): Required<QuoteOptions> {
  refuseUnderWay(problem);
  const { service = settingsOf(problem.tables ?? { settings: [] }).serviceLevel } = given;
  if (!(service > 0 && service <= 1)) {
    throw dataError(`The service level is ${service}.`, "Give a share above 0 and up to 1, such as 0.95.");
  }
  const { replications, seed } = settleOptions(problem, { replications: given.replications, seed: given.seed }, 1);
  return { service, replications, seed };
}

/** What can be promised for an order, and at what cost. Reports better offers as it finds them. */
export async function searchQuote(
  problem: Problem,
  options: QuoteOptions & { partner?: FrontPartner },
  search: Search<Quote>,
): Promise<Quote> {
  return new QuoteSearch(problem, settleQuoteOptions(problem, options), search).run(options.partner);
}

class QuoteSearch {
  private readonly problem: Problem;
  private readonly options: Required<QuoteOptions>;
  private readonly search: Search<Quote>;
  /** Ends in time for the fresh runs. */
  private readonly searching: Search<Quote>;
  /** For the fresh runs. */
  private readonly reporting: Search<Quote>;
  private readonly book: PlannedBook;
  private readonly largeBook: boolean;
  private readonly bill: OrderBill;
  private readonly candidates: OfferCandidates;
  private readonly reporter: OfferReporter;
  private readonly interim: { offers: number; runs: number };
  /** What the order costs, roughly, as the scale of the prices of risk. */
  private readonly scale: number;
  private reportDue = 0;
  private runs?: number;

  constructor(problem: Problem, options: Required<QuoteOptions>, search: Search<Quote>) {
    this.problem = problem;
    this.options = options;
    this.search = search;
    this.book = bookAround(problem);
    const holders = this.book.orders.flatMap(({ lots }) => lots).filter(({ lot }) => lot.stroke.uses.length);
    this.largeBook = holders.length > LARGE_BOOK;
    this.searching = within(search, (this.largeBook ? ENDS.searchInLargeBook : ENDS.search) * secondsLeft(search));
    this.reporting = within(search, ENDS.freshRuns * secondsLeft(search));
    this.bill = openBill(problem);
    const around = this.largeBook ? { ...this.book, network: problem.network, orders: [] } : this.book;
    this.candidates = new OfferCandidates(problem, around, options.service, choosingSeed(options.seed));
    this.reporter = new OfferReporter(this.book, options);
    const { offers, runs } = this.largeBook ? INTERIM.largeBook : INTERIM.usual;
    this.interim = { offers, runs: Math.min(runs, options.replications) };
    this.scale = new GreedySearch(this.bill).construct((cost) => cost)?.cost ?? 1;
  }

  async run(partner: FrontPartner | undefined): Promise<Quote> {
    const { candidates, searching, bill } = this;
    // Without first offers, the dated front gives some. It also refuses an order that cannot be delivered, and says why.
    let front = this.offerFirst() ? undefined : await this.searchFront(1 / 4);
    const proving = front?.frontExact ? undefined : partner?.(secondsLeft(searching));
    // Its failure is met where it is awaited.
    proving?.catch(() => {});

    const labels = labelsFor(candidates, bill, RISK_PRICES.fine, this.scale, searching);
    for (const label of proposedLabels(labels, candidates)) if (this.goOn()) candidates.add(labels.evaluate(label));
    if (!proving && !front?.frontExact) front = await this.searchFront(1 / 2);
    if (!tryAll(candidates, bill, searching)) {
      const tried = new Set<string>();
      for (const one of spread(candidates.fronts[1])) {
        if (this.goOn()) useQueueingTime(candidates, one, tried, searching);
      }
      const moves = searchLocally(candidates, bill, labels);
      while (this.goOn() && !moves.next().done);
    }
    const settled = !mustStop(searching);
    if (proving && !this.largeBook) {
      // While the other thread works, the fresh runs can begin. Only offers that its front adds are played after it.
      this.search.report(this.quoteOf(candidates.all(), this.freshRuns()));
    } else if (proving && settled) this.report();
    if (proving) front = this.take(await proving);
    return this.conclude(front!, settled);
  }

  private freshRuns(): number {
    const { candidates, options, interim } = this;
    const count = this.largeBook ? undefined : candidates.fronts[0].length;
    const sizes = { count, least: interim.runs, wanted: options.replications };
    return (this.runs ??= affordableRuns(this.reporter, candidates.dated[0], sizes, this.reporting));
  }

  /** Shows a few candidates before any run has gone into choosing them. False where the labels give none. */
  private offerFirst(): boolean {
    const { candidates } = this;
    const budget = within(
      { ...this.search, timeLimit: Infinity },
      Math.max(COARSE_SECONDS, secondsLeft(this.searching) / 2),
    );
    const labels = labelsFor(candidates, this.bill, RISK_PRICES.coarse, this.scale, budget);
    const first = spread(leadingLabels(labels, candidates.levels[1]))
      .slice(0, this.interim.offers)
      .flatMap((label) => labels.evaluate(label) ?? [])
      .map((evaluation) => scheduleConfiguration(candidates.context, evaluation))
      .filter((one) => one.delivery < NEVER && hasDate(this.reporter.offerOf(one, this.interim.runs)));
    if (first.length) this.report(first);
    for (const { project } of first) candidates.add(project.evaluation);
    return first.length > 0;
  }

  /** On this thread, for a share of the time that is left. */
  private async searchFront(share: number): Promise<DatedFront> {
    const budget = within(this.searching, share * secondsLeft(this.searching));
    return this.take(await datedFront(this.problem, { ...budget, report: () => {} }));
  }

  private take(front: DatedFront): DatedFront {
    const budget = { ...this.search, timeLimit: ((ENDS.search + ENDS.freshRuns) / 2) * this.search.timeLimit };
    for (const point of spread(front.front)) this.candidates.addDated(point, mustStop(budget));
    return front;
  }

  /** Reports where that is due, and says whether there is time for another step. */
  private goOn(): boolean {
    if (mustStop(this.searching)) return false;
    if (!this.largeBook && this.search.elapsed() >= this.reportDue && this.candidates.dated.length) this.report();
    return true;
  }

  /** The next report waits long enough that reporting takes only a small share of the time. */
  private report(scheduled = this.shown()): void {
    const started = this.search.elapsed();
    this.search.report(this.quoteOf(scheduled, this.interim.runs));
    this.reportDue = this.search.elapsed() + Math.max(REPORT_SECONDS, 5 * (this.search.elapsed() - started));
  }

  private shown(): ScheduledConfiguration[] {
    return this.largeBook ? spread(leadersOf(this.candidates)).slice(0, this.interim.offers) : this.candidates.all();
  }

  private quoteOf(scheduled: ScheduledConfiguration[], runs: number): Quote {
    const { order } = this.problem;
    const { name, customer, item, quantity, price } = order;
    const offers = this.reporter.frontOf(scheduled, runs);
    const dated = scheduled.reduce(
      (front, one) => withPoint(front, one, ({ delivery }) => delivery),
      this.candidates.dated,
    );
    return {
      order: { name, customer, sku: item.sku, site: item.site, quantity, price },
      release: dateOf(order.release),
      due: order.due === undefined ? undefined : dateOf(order.due),
      ...this.options,
      replications: runs,
      settled: false,
      front: dated.map(datedConfigurationOf),
      frontExact: false,
      frontGap: null,
      offers,
      ...recommend(order, offers),
    };
  }

  private conclude({ frontExact, gap }: DatedFront, settled: boolean): Quote {
    const { problem, options, search, candidates, reporter, reporting } = this;
    const runs = this.freshRuns();
    const finalists = this.largeBook
      ? playFinalists(reporter, leadersOf(candidates), runs, reporting)
      : candidates.all();
    const quote = {
      ...this.quoteOf(finalists, runs),
      frontExact,
      frontGap: gap,
      settled: settled && runs === options.replications,
    };
    const [soonest] = quote.offers;
    if (dayOf(soonest.promise) <= (problem.order.due ?? Infinity)) return quote;
    search.report(quote);
    return { ...quote, obstacles: findObstacles(problem, this.book, soonest, { ...options, replications: runs }) };
  }
}

/** Any configuration as an offer, with the schedule behind it: the one given, or else a quick earliest one. */
export function assessOffer(
  problem: Problem,
  given: QuoteOptions & Sources & { starts?: number[] },
): { offer: Offer; schedule: Schedule } {
  const options = settleQuoteOptions(problem, given);
  const scheduled = scheduleSources(problem, given);
  const schedule = scheduleOf(scheduled);
  const book = bookAround(problem);
  const offer = new OfferReporter(book, options).offerOf(scheduled, options.replications);
  if (!hasDate(offer)) throw noDateError();
  return { offer, schedule };
}
