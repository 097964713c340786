import { createContext, Script } from "node:vm";

/** A case that runs for longer than this is taken to hang. */
export const hangSeconds = Number(process.env.METACHECK_HANG_SECONDS) || 10;

const context = createContext({ action: undefined });
const callAction = new Script("action()");

/** Runs `action`, and cuts it off after `seconds`, even in a loop. Returns whether it finished. */
export function finishesWithin(seconds: number, action: () => void): boolean {
  context.action = action;
  try {
    callAction.runInContext(context, { timeout: Math.ceil(seconds * 1000) });
    return true;
  } catch (error) {
    const timedOut =
      typeof error === "object" &&
      error !== null &&
      "code" in error &&
      error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    if (timedOut) return false;
    throw error;
  } finally {
    context.action = undefined;
  }
}
