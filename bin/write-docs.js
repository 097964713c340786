import { writeFileSync } from "node:fs";
import "./register.js";

const { generatedDocs } = await import("../reports/generated-docs.ts");
for (const [name, text] of Object.entries(await generatedDocs()))
  writeFileSync(new URL(`../docs/${name}`, import.meta.url), text);
