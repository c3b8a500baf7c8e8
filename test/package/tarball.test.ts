/** Installs the package as its users do, and runs the examples of the manual there. It needs `npm run build`. */
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "volterra-package-"));
const installed = join(folder, "node_modules", "volterra-explorer");
const manual = ["docs/formats.md", "docs/library.md"].map((page) => readFileSync(page, "utf8")).join("\n");

const examples = (language: string): string[] =>
  [...manual.matchAll(new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
const shell = (command: string, cwd = folder): string => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
const node = (...args: string[]): string =>
  execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });

beforeAll(() => {
  if (!existsSync("dist/lib")) shell("npm run build", ".");
  const tarball = shell(`npm pack --ignore-scripts --pack-destination "${folder}"`, ".").trim();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  shell(`npm install --offline --no-audit --no-fund ./${tarball}`);
}, 300_000);

afterAll(() => rmSync(folder, { recursive: true }));

test("the installed command serves the page and everything that it links to", async () => {
  const server = spawn(process.execPath, [join(installed, "dist/lib/cli.js"), "--port", "0"]);
  try {
    const [address] = /http:\S+/.exec(String(await once(server.stdout, "data")))!;
    const page = await (await fetch(address)).text();
    const links = [...page.matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map(([, link]) => link);
    expect(links.some((link) => link.endsWith(".js"))).toBe(true);
    for (const link of links) expect((await fetch(new URL(link, address))).status, link).toBe(200);
    expect((await fetch(`${address}package.json`)).status).toBe(404);
  } finally {
    server.kill();
  }
});

test("the manual's problems and study are solved by the installed command", () => {
  expect(examples("json")).toHaveLength(3);
  for (const example of examples("json")) {
    writeFileSync(join(folder, "example.json"), example);
    expect(shell("npm exec --offline -- volterra-explorer solve example.json")).toMatch(
      /^t,y\n(?:[\d.]+,[\d.]+\n){101}$/,
    );
  }
});

test("the manual's command prints what the manual shows", () => {
  writeFileSync(
    join(folder, "study.json"),
    examples("json").find((example) => example.includes('"format"'))!,
  );
  const [command, ...shown] = examples("console")[0].split(/\r?\n/);
  const printed = shell(command.replace("$", "npm exec --offline --")).split("\n");
  expect(printed.map((line, k) => line.slice(0, shown[k]?.length))).toEqual(shown);
});

test("the manual's program prints what its comments show", () => {
  const [program] = examples("js");
  writeFileSync(join(folder, "program.js"), program);
  expect(node("program.js").trimEnd().split("\n")).toEqual([...program.matchAll(/\/\/ (.*)/g)].map(([, line]) => line));
});

test("the library's types accept a right call and refuse a wrong one", () => {
  const program = `
    import { solve, VolterraError } from "volterra-explorer";
    export const mesh: number[] = solve({ equations: ["y(t) = 1"], domain: { t: [0, 1] } }).mesh;
    export const kind = (error: VolterraError): string => error.kind;
    // @ts-expect-error A problem needs a domain.
    solve({ equations: [] });`;
  writeFileSync(join(folder, "typed.ts"), program);
  const tsc = resolve("node_modules/typescript/lib/tsc.js");
  expect(node(tsc, "--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022", "typed.ts")).toBe("");
});

test("the library bundles for a browser without any of Node's modules", async () => {
  const imports = new Set<string>();
  await build({
    configFile: false,
    root: folder,
    logLevel: "silent",
    plugins: [{ name: "record-imports", enforce: "pre", resolveId: (source) => void imports.add(source) }],
    build: { write: false, minify: false, lib: { entry: join(installed, "dist/lib/index.js"), formats: ["es"] } },
  });
  expect(imports.size).toBeGreaterThan(0);
  expect([...imports].filter(isBuiltin)).toEqual([]);
});
