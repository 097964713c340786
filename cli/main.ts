import { Command, CommanderError } from "commander";
import { messageOf } from "../kernel/errors.ts";
import { version } from "../properties/engine/provenance.ts";
import { warn } from "./io.ts";
import {
  addSearchOptions,
  addVariantOptions,
  choice,
  examples,
  jsonOption,
  scaleOption,
  schedule,
  seedOption,
  wholeNumber,
} from "./options.ts";

const calculusArgument = "an id from `list`, or the path of your own module";

/** Each command is imported when it runs, which keeps start-up short. */
function action<Args extends unknown[]>(
  load: () => Promise<{ default: (...args: Args) => Promise<number> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load()).default(...args);
  };
}

function buildProgram(): Command {
  const program = new Command("metacheck")
    .description(
      "Makes calculi from programming-language papers executable, then tries to break their theorems.",
    )
    .version(version)
    .exitOverride()
    .addHelpText(
      "after",
      examples("list", "check transient", "run dynamic program.mc --trace", "check --help"),
    )
    .addHelpText(
      "after",
      "\nExit status: 0 all as expected; 1 an unexpected verdict, a difference or a rejected program;\n2 bad usage or unreadable input; 130 interrupted.",
    );

  program
    .command("list")
    .description("list the systems, or one system's rules, theorems, errata and bugs")
    .argument("[calculus]", calculusArgument)
    .addOption(jsonOption())
    .addHelpText("after", examples("list", "list transient --json"))
    .action(action(() => import("./list.ts")));

  addSearchOptions(program.command("check"))
    .description("test theorems; by default those of every system, as printed and as repaired")
    .argument("[calculus...]", calculusArgument)
    .option("--program <text>", "check just this program, as a counterexample's replay command does")
    .option("--out <dir>", "write results.json and index.html there")
    .addOption(scaleOption())
    .option("--save", "add new counterexamples to the corpus")
    .option("--watch", "check a calculus again whenever its files change")
    .option("--verbose", "show each theorem's discards")
    .addHelpText(
      "after",
      examples(
        "check",
        "check transient --variant printed --no-corpus",
        "check dynamic --theorem soundness --runs 100000 --seed 7",
        "check --shard 2/8 --runs 1000000 --out shard-2",
      ),
    )
    .action(action(() => import("./check.ts")));

  addVariantOptions(program.command("run"))
    .description("type-check a program and run it")
    .argument("<calculus>", calculusArgument)
    .argument("<file>", "the program, or - for standard input")
    .option("--trace", "show each step with its rule")
    .option("--derivation", "show the typing derivation")
    .option("--fuel <n>", "the most steps to take (default: 10000)", wholeNumber(0))
    .option("--schedule <choices>", "which successor to take at each choice, such as 1,0,2", schedule)
    .option("--out <dir>", "write the stepper and proof tree there, as index.html and program.tex")
    .option("--unchecked", "run the program even if it is ill typed, where the calculus allows")
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples("run dynamic add-one.mc --derivation", "run transient program.mc --variant printed --trace"),
    )
    .action(action(() => import("./run.ts")));

  addVariantOptions(program.command("sample"))
    .description("print generated well-typed programs")
    .argument("<calculus>", calculusArgument)
    .option("--count <n>", "how many", wholeNumber(1, 1_000_000), 10)
    .addOption(seedOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("sample transient --count 5 --seed 42"))
    .action(action(() => import("./sample.ts")));

  addSearchOptions(program.command("mutate"))
    .description("drop each side condition, delete each rule, and see whether the theorems notice")
    .argument("<calculus>", calculusArgument)
    .option("--only <text>", "only the mutants whose id contains this")
    .option("--out <dir>", "write results.json and index.html there")
    .addHelpText(
      "after",
      examples("mutate dynamic", "mutate transient --only App", "mutate transient --out mutants"),
    )
    .action(action(() => import("./mutate.ts")));

  addSearchOptions(program.command("diff"))
    .description("show what a change to the rules changed")
    .argument("<calculus>", calculusArgument)
    .option("--base <base>", "what to compare with: a git ref, a variant or a path", "HEAD")
    .addHelpText(
      "after",
      examples("diff dynamic", "diff transient --base printed", "diff ./my-calculus.ts --base main~3"),
    )
    .action(action(() => import("./diff.ts")));

  program
    .command("report")
    .description("merge saved results, and show them again")
    .argument("<results.json...>", "result files, or folders that hold one")
    .addOption(
      choice("--format <name>", "print this format, or write it into --out", "format", [
        "html",
        "json",
        "junit",
        "markdown",
        "latex",
      ]).conflicts("json"),
    )
    .option("--out <dir>", "write the report there; by default results.json and index.html")
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples("report shard-*/results.json --out merged", "report results.json --format markdown"),
    )
    .action(action(() => import("./report.ts")));

  program
    .command("new")
    .description("write a small working calculus to start from")
    .argument("<name>", "its name; the file is <name>.ts")
    .addOption(jsonOption())
    .addHelpText("after", examples("new my-calculus"))
    .action(action(() => import("./new.ts")));

  return program;
}

export async function main(args: readonly string[]): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on("error", () => process.exit());
  // npm runs scripts in the package's folder, but paths should mean what they meant to the user.
  const { npm_lifecycle_event: script, npm_package_json: manifest, INIT_CWD: startedIn } = process.env;
  if (script === "metacheck" && startedIn && manifest?.startsWith(process.cwd())) process.chdir(startedIn);
  try {
    await buildProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) warn(`error: ${messageOf(error)}`);
    if (process.env.METACHECK_DEBUG) console.error(error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
