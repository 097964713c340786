// The one file that talks to Z3. It calls `Z3_eval_smtlib2_string` directly, which is synchronous and about
// ten times faster than the documented asynchronous call. That is no public API, so the version of
// z3-solver is pinned and a test holds the two calls against each other.
import type { Z3_context, Z3LowLevel } from "z3-solver";

type Z3Api = Z3LowLevel & {
  em: { ccall(name: string, result: string, types: string[], args: unknown[]): string };
};

/** Bounds a query by work and not by time, so that answers repeat. */
const resourceLimit = 300_000;

/** A context grows a little with each query, even after `pop`. */
const queriesPerContext = 5000;

let loading: Promise<Z3Api> | undefined;
let api: Z3Api | undefined;
let context: Z3_context | undefined;
let queries = 0;

export function loadZ3(): Promise<Z3Api> {
  loading ??= import("z3-solver").then(async ({ init }) => {
    api = await init();
    return api;
  });
  return loading;
}

/** Loads Z3. A calculus that needs it names this as its `prepare`. */
export async function loadSolver(): Promise<void> {
  await loadZ3();
}

/** Sends commands to the current context. */
export function send(commands: string): string {
  if (api === undefined)
    throw new Error("The solver is not loaded: give the calculus `prepare: loadSolver`.");
  if (context === undefined) {
    const config = api.Z3.mk_config();
    context = api.Z3.mk_context(config);
    api.Z3.del_config(config);
    send(`(set-option :rlimit ${resourceLimit})(push)`);
  }
  const reply = api.em.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, commands]);
  if (!reply.includes("(error")) return reply;
  discardContext();
  // Running out of resources outside check-sat is reported as an error.
  if (/resource limit|canceled/.test(reply)) return "unknown";
  throw new Error(`Z3 refused a query: ${reply.trim().split("\n")[0]}`);
}

function discardContext(): void {
  if (context !== undefined) api?.Z3.del_context(context);
  context = undefined;
  queries = 0;
}

/** Checks declarations and assertions in a fresh scope, which stays open for questions about the model. */
export function checkSat(script: string): string {
  if (++queries > queriesPerContext) discardContext();
  return send(`(pop)(push)${script}(check-sat)`).trim();
}
