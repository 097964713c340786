import "./register.js";

const { performJob } = await import("../properties/engine/jobs.ts");
export default performJob;
