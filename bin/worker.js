import { importModule } from "./layout.js";
import "./register.js";

const { performJob } = await importModule("properties/engine/jobs");
export default performJob;
