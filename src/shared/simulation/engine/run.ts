import { infeasibleError } from "../../basics/faults.ts";
import { ResourceProfile, NEVER } from "../../scheduling/problem/resource-profile.ts";
import { deliveryOf } from "../../scheduling/problem/project.ts";
import { Kernel } from "./kernel.ts";
import { triangular, uniform } from "./random-draws.ts";
import type { Playbook, Step } from "./simulation-model.ts";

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
  /** The index of the resource that it last waited for, where it starts after it is able to. */
  readonly waitedFor: Int32Array;
  delivery = 0;

  private readonly missingInputs: Int32Array;
  private readonly supplied: number[] = [];
  private readonly kernel: Kernel;
  private readonly load: ResourceProfile;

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
    this.load = new ResourceProfile(playbook);
  }

  /** Runs are numbered from 1. */
  play(run: number): void {
    this.load.clear();
    for (const step of this.playbook.steps) {
      const { node, inputs } = step;
      this.duration[node] = drawDuration(step, run);
      this.able[node] = step.plannedStart;
      this.missingInputs[node] = inputs.length;
      if (!inputs.length) this.supplied.push(node);
    }
    this.dispatch();
    this.kernel.run(this.askForRoom);
    this.delivery = deliveryOf(this);
  }

  /** Sends on the lots whose inputs all have a ready day. One that holds nothing competes with none, and needs no event. */
  private dispatch(): void {
    for (let node = this.supplied.pop(); node !== undefined; node = this.supplied.pop()) {
      const step = this.playbook.steps[node];
      const duration = this.duration[node];
      const day = (this.able[node] = step.calendar.firstStart(this.able[node], duration));
      if (step.uses.length && duration) this.kernel.wake(node, day);
      else this.begin(step, day);
    }
  }

  private readonly askForRoom = (node: number, today: number): void => {
    const { load } = this;
    const step = this.playbook.steps[node];
    const { lot, calendar, uses } = step;
    const duration = this.duration[node];
    const ready = this.readyDay(step, today);
    const start = load.earliestStart(calendar, duration, uses, today);
    if (start === today) {
      load.hold(uses, today, ready);
      this.begin(step, today);
      return this.dispatch();
    }
    const { resource } = uses.length === 1 ? uses[0] : uses.find((use) => load.fullDay([use], today, ready) >= 0)!;
    if (start === NEVER) {
      const message = `In some runs "${lot.stroke.name}" never finds room on "${resource.name}".`;
      throw infeasibleError(message, "Give its bookings an end, or choose a configuration that does not use it.");
    }
    this.waitedFor[node] = resource.index;
    // Room only shrinks, so no earlier day can open. By that day another lot may have taken it.
    this.kernel.wake(node, start);
  };

  private begin(step: Step, start: number): void {
    const ready = this.readyDay(step, start);
    this.start[step.node] = start;
    this.ready[step.node] = ready;
    for (const consumer of step.consumers) {
      if (ready > this.able[consumer]) this.able[consumer] = ready;
      if (--this.missingInputs[consumer] === 0) this.supplied.push(consumer);
    }
  }

  private readyDay({ node, lot, calendar }: Step, start: number): number {
    const ready = calendar.ready(start, this.duration[node]);
    if (ready < NEVER) return ready;
    const message = `In some runs "${lot.stroke.name}" is ready over ${NEVER - 1} days after the release.`;
    throw infeasibleError(message, "Check leadTimeMax on it and on the strokes before it, and the what-ifs.");
  }
}

export function drawDuration({ lot, luck, addedDays }: Step, run: number): number {
  if (!luck) return lot.duration + addedDays;
  const { leadTimeMin, leadTime, leadTimeMax } = lot.stroke;
  const change = Math.round(triangular(leadTimeMin, leadTime, leadTimeMax, uniform(luck, run)) - leadTime);
  return Math.max(0, lot.duration + change) + addedDays;
}
