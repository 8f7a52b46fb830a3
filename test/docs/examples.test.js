import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { KernelClient } from "../../dist/kernel/cli/client/kernel-client.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();
const root = new URL("../../", import.meta.url);
const names = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(new URL("docs", root)).map((name) => `docs/${name}`),
];
// The reference's code blocks are signatures.
const pages = names
  .filter((name) => name.endsWith(".md") && name !== "docs/api.md")
  .map((name) => {
    const text = readFileSync(new URL(name, root), "utf8");
    return {
      name,
      text,
      examples: Array.from(text.matchAll(/^```ts\n(.*?)^```$/gms), ([, code]) => code),
    };
  });

test.for(pages.filter(({ examples }) => examples.length > 0))(
  "the examples of $name run as cells",
  async ({ name, examples }) => {
    mkdirSync(file(name), { recursive: true });
    const kernel = await KernelClient.launch({ cwd: file(name) });
    try {
      for (const code of examples) {
        const { failure, outputs } = await kernel.execute(code);
        expect(failure?.evalue, code).toBeUndefined();
        expect(JSON.stringify(outputs), code).not.toContain("(Shown as text:");
      }
    } finally {
      await kernel.close();
    }
  },
);

test("each link between pages leads to a file, and to a heading that it has", () => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = pages.flatMap(({ name, text }) => {
    const links = Array.from(
      text.replace(/```.*?```|`.*?`/gs, "").matchAll(/\]\((?!https:)([^)]+)\)/g),
      ([, link]) => link,
    );
    return links
      .filter((link) => {
        const target = new URL(link, new URL(name, root));
        if (!existsSync(target) || !target.hash) return !existsSync(target);
        const headings = readFileSync(target, "utf8").matchAll(/^#+ (.*)$/gm);
        return !Array.from(headings, ([, heading]) => `#${anchor(heading)}`).includes(target.hash);
      })
      .map((link) => `${name}: ${link}`);
  });
  expect(broken).toEqual([]);
});
