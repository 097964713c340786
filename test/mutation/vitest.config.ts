import { slowSuite } from "../support/slow-config.ts";

export default slowSuite("mutation");
