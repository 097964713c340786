import { startWorkers, type Workers } from "../properties/engine/workers.ts";

export interface Session {
  readonly workers: Workers;
  /** Aborted by Ctrl-C. */
  readonly signal: AbortSignal;
  /** Sets the progress line. It is asked for only when it will be shown. */
  progress(line: () => string): void;
}

export const interruptedStatus = 130;

async function progressDisplay(line: () => string): Promise<() => void> {
  if (!process.stderr.isTTY) return () => {};
  const { logUpdateStderr: display } = await import("log-update");
  const frames = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
  let frame = 0;
  const timer = setInterval(() => display(`${frames[frame++ % frames.length]} ${line()}`), 100);
  return () => {
    clearInterval(timer);
    display.clear();
    display.done();
  };
}

/** Gives a long search its workers, a progress display on a terminal, and a clean stop on Ctrl-C. */
export async function withSession<Result>(
  jobs: number,
  search: (session: Session) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  // npm passes a terminal's Ctrl-C on as well, so a second signal must not end the process.
  const interrupt = (): void => controller.abort();
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  let line = (): string => "starting";
  const stopDisplay = await progressDisplay(() => line());
  const workers = await startWorkers(jobs);
  try {
    const progress = (next: () => string): void => {
      line = next;
    };
    return await search({ workers, signal: controller.signal, progress });
  } finally {
    stopDisplay();
    await workers.close();
  }
}
