import TinyQueue from "tinyqueue";

/** A discrete-event kernel: actors are woken in the order of their days, and on one day in the order of their numbers. */
export class Kernel {
  // An event is one number, so that a run allocates nothing.
  private readonly events = new TinyQueue<number>([], (a, b) => a - b);
  private readonly actors: number;

  constructor(actors: number) {
    this.actors = actors;
  }

  wake(actor: number, day: number): void {
    this.events.push(day * this.actors + actor);
  }

  /** Runs until no event is left. `act` may wake actors, on its own day or later. */
  run(act: (actor: number, day: number) => void): void {
    for (let event = this.events.pop(); event !== undefined; event = this.events.pop()) {
      const actor = event % this.actors;
      act(actor, (event - actor) / this.actors);
    }
  }
}
