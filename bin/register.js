// Lets this thread import TypeScript files.
import { register } from "node:module";

register("./typescript-hooks.js", import.meta.url);
