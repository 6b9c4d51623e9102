import { findTargets } from "../build/discover.js";
import { generate } from "../build/generate.js";
import { Workspace } from "../workspace.js";

export async function explain(path: string, { code }: { readonly code?: boolean }): Promise<void> {
  const sections: string[] = [];
  for (const { target, contents, files } of await generate(new Workspace(), findTargets([path], undefined))) {
    sections.push(...contents.queries.map(({ name, explanation }) => `# ${name}\n\n${explanation}\n`));
    if (code) sections.push(`== Code ==\n${files.get(`${target.stem}.js`)}`);
  }
  process.stdout.write(sections.join("\n"));
}
