import { testTheorems } from "../../reports/vitest.ts";
import { system } from "../support/subject.ts";

testTheorems(system);
