import { infeasibleError } from "../model/faults.ts";
import { limits } from "../model/limits.ts";
import { Kernel } from "./kernel.ts";
import { triangular, uniform } from "./luck.ts";
import { firstStart, type Playbook, readyDay, type Step } from "./playbook.ts";

/** Twice the longest schedule. It ends the wait for a resource that is booked for good. */
const LAST_DAY = 2 * limits.horizonDays;

/**
 * One replication of a playbook: its arrays hold a value for each step, and `play` fills them anew.
 *
 * Nobody looks ahead. A lot whose input is late keeps no place on its floor, and of the lots that could start on one
 * day, the one planned first goes first.
 */
export class Run {
  readonly playbook: Playbook;
  readonly duration: Int32Array;
  /** The first day that the plan, the inputs and the calendar allow. */
  readonly able: Int32Array;
  readonly start: Int32Array;
  readonly ready: Int32Array;
  /** The floor that it last waited for, where it starts after it is able to. */
  readonly waitedFor: Int32Array;
  delivery = 0;

  private readonly missingInputs: Int32Array;
  private readonly supplied: number[] = [];
  private readonly kernel: Kernel;

  constructor(playbook: Playbook) {
    const { length } = playbook.steps;
    this.playbook = playbook;
    this.duration = new Int32Array(length);
    this.able = new Int32Array(length);
    this.start = new Int32Array(length);
    this.ready = new Int32Array(length);
    this.waitedFor = new Int32Array(length);
    this.missingInputs = new Int32Array(length);
    this.kernel = new Kernel(length);
  }

  /** Runs are numbered from 1. */
  play(run: number): void {
    const { steps, floors } = this.playbook;
    for (const floor of floors) floor.clear();
    for (let place = 0; place < steps.length; place++) {
      const step = steps[place];
      this.duration[place] = drawDuration(step, run);
      this.able[place] = step.plannedStart;
      this.missingInputs[place] = step.inputs.length;
      if (!step.inputs.length) this.supplied.push(place);
    }
    this.dispatch();
    this.kernel.run(this.askForFloors);
    this.delivery = steps.length ? this.ready[steps.length - 1] : 0;
  }

  /** Sends on the lots whose inputs all have a ready day. One that holds no resource competes with none, and needs no event. */
  private dispatch(): void {
    for (let place = this.supplied.pop(); place !== undefined; place = this.supplied.pop()) {
      const step = this.playbook.steps[place];
      const duration = this.duration[place];
      const day = (this.able[place] = firstStart(step, this.able[place], duration));
      if (step.uses.length && duration) this.kernel.wake(place, day);
      else this.begin(place, day, readyDay(step, day, duration));
    }
  }

  private readonly askForFloors = (place: number, today: number): void => {
    const { steps, floors } = this.playbook;
    const step = steps[place];
    const duration = this.duration[place];
    let start = today;
    let ready = readyDay(step, start, duration);
    for (let use = 0; use < step.uses.length; use++) {
      const { floor, amount } = step.uses[use];
      const short = floors[floor].lastShortDay(start, ready, amount);
      if (short < 0) continue;
      if (short > LAST_DAY) {
        const message = `In some runs "${step.lot.stroke.name}" never finds room on "${floors[floor].resource.name}".`;
        throw infeasibleError(message, "Give its bookings an end, or choose a configuration that does not use it.");
      }
      this.waitedFor[place] = floor;
      start = firstStart(step, short + 1, duration);
      ready = readyDay(step, start, duration);
      use = -1;
    }
    // Free capacity only shrinks, so no earlier day can open. By that day another lot may have taken it.
    if (start > today) return this.kernel.wake(place, start);
    for (const { floor, amount } of step.uses) floors[floor].hold(start, ready, amount);
    this.begin(place, start, ready);
    this.dispatch();
  };

  private begin(place: number, start: number, ready: number): void {
    const { lot, consumers } = this.playbook.steps[place];
    if (ready > LAST_DAY) {
      const message = `In some runs "${lot.stroke.name}" is ready more than ${LAST_DAY} days after the release.`;
      throw infeasibleError(message, "Check leadTimeMax on it and on the strokes before it, and the what-ifs.");
    }
    this.start[place] = start;
    this.ready[place] = ready;
    for (const consumer of consumers) {
      if (ready > this.able[consumer]) this.able[consumer] = ready;
      if (--this.missingInputs[consumer] === 0) this.supplied.push(consumer);
    }
  }
}

function drawDuration({ lot, luck, addedDays }: Step, run: number): number {
  if (!luck) return lot.duration + addedDays;
  const { leadTimeMin, leadTime, leadTimeMax } = lot.stroke;
  const change = Math.round(triangular(leadTimeMin, leadTime, leadTimeMax, uniform(luck, run)) - leadTime);
  return Math.max(0, lot.duration + change) + addedDays;
}
