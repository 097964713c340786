/** A page with the output under each `$ metacheck …` replaced by what `run` prints now, less the version. */
export function withCurrentOutput(page, run) {
  return page.replace(/^\$ metacheck (.*)\n[\s\S]*?^```/gm, (_, command) => {
    const output = run(command.split(" ")).stdout.replace(/^seed .*; version .*\n/m, "");
    return `$ metacheck ${command}\n${output}\`\`\``;
  });
}
