#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { importModule } from "./layout.js";
import "./register.js";

// The same stack as a worker thread has, so that the nesting limit can be generous.
setFlagsFromString("--stack-size=3900");

const { main } = await importModule("cli/main");
await main(process.argv.slice(2));
