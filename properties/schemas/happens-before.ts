/** What a step does that matters to races. Tasks and cells go by any names that are unique within a run. */
export type Event =
  | { readonly kind: "read" | "write"; readonly task: string; readonly cell: string }
  /** `task` starts `other`, or learns that it has finished. */
  | { readonly kind: "fork" | "join"; readonly task: string; readonly other: string };

export type Access = Extract<Event, { readonly cell: string }>;

/** For each task, how many of its forks are known to have happened, plus one. */
type Clock = ReadonlyMap<string, number>;

interface Stamped extends Access {
  readonly time: number;
}

function latest(a: Clock, b: Clock): Clock {
  const merged = new Map(a);
  for (const [task, time] of b) merged.set(task, Math.max(time, a.get(task) ?? 0));
  return merged;
}

/** The order that forks and joins put on a run's accesses, as vector clocks. It is persistent, and uses no types. */
export class HappensBefore {
  private readonly clocks: ReadonlyMap<string, Clock>;
  /** The last read and the last write of each cell by each task. Earlier ones come before these. */
  private readonly accesses: readonly Stamped[];

  constructor(clocks: ReadonlyMap<string, Clock> = new Map(), accesses: readonly Stamped[] = []) {
    this.clocks = clocks;
    this.accesses = accesses;
  }

  /** An earlier access that conflicts with this one, and is not ordered before it. */
  raceWith(access: Access): Access | undefined {
    const clock = this.clockOf(access.task);
    return this.accesses.find(
      ({ kind, task, cell, time }) =>
        cell === access.cell &&
        (kind === "write" || access.kind === "write") &&
        (clock.get(task) ?? 0) < time,
    );
  }

  after(event: Event): HappensBefore {
    const clock = this.clockOf(event.task);
    const time = clock.get(event.task) ?? 1;
    if ("cell" in event) {
      const others = this.accesses.filter(
        ({ kind, task, cell }) => kind !== event.kind || task !== event.task || cell !== event.cell,
      );
      return new HappensBefore(this.clocks, [...others, { ...event, time }]);
    }
    const clocks = new Map(this.clocks);
    const shared = latest(clock, this.clockOf(event.other));
    if (event.kind === "join") clocks.set(event.task, shared);
    else clocks.set(event.other, shared).set(event.task, new Map(clock).set(event.task, time + 1));
    return new HappensBefore(clocks, this.accesses);
  }

  /** The same for two histories that differ only in the order of unrelated events. */
  key(): string {
    const times = [...this.clocks].flatMap(([task, clock]) => [...clock].map((entry) => `${task} ${entry}`));
    const accesses = this.accesses.map(({ kind, task, cell, time }) => `${kind} ${task} ${cell} ${time}`);
    return [...times, ...accesses].sort().join("\n");
  }

  private clockOf(task: string): Clock {
    return this.clocks.get(task) ?? new Map([[task, 1]]);
  }
}
