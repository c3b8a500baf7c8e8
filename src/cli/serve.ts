/** Serves the built page to this machine alone. */
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { VolterraError } from "../engine/errors.ts";
import { DEFAULT_PORT } from "./arguments.ts";

type Report = (line: string) => void;

const HOST = "127.0.0.1";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
  ".woff": "font/woff",
  ".ttf": "font/ttf",
};

/** Every plain file under a folder, by its address. Requests are looked up here, and never become paths themselves. */
function listFiles(folder: string, prefix = "/"): [string, string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return listFiles(path, `${prefix}${entry.name}/`);
    return entry.isFile() ? [[prefix + entry.name, path]] : [];
  });
}

function addressOf(url: string): string {
  const [path] = url.split("?", 1);
  try {
    return path === "/" ? "/index.html" : decodeURIComponent(path);
  } catch {
    return path;
  }
}

async function answer(files: Map<string, string>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, type: string, body: string | Buffer): void => {
    response.writeHead(status, {
      "Content-Type": type,
      "Content-Length": Buffer.byteLength(body),
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      Allow: "GET, HEAD",
    });
    response.end(body);
  };
  if (request.method !== "GET" && request.method !== "HEAD") return send(405, TYPES[".txt"], "Method not allowed\n");
  const path = files.get(addressOf(request.url ?? "/"));
  const body = path && (await readFile(path).catch(() => undefined));
  if (!path || !body) return send(404, TYPES[".txt"], "Not found\n");
  send(200, TYPES[extname(path)] ?? "application/octet-stream", body);
}

/** Without a port it takes the default one, under which the browser has kept the user's work, or else any free one. */
async function listen(server: Server, port: number | undefined, report: Report): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, HOST), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${message})`;
    if (port === undefined) {
      report(`Port ${DEFAULT_PORT} ${cause}, so another is taken. Work that was autosaved there will not show here.`);
      return listen(server, 0, report);
    }
    throw new VolterraError(
      "failed",
      `Port ${port} ${cause}. Choose another with --port, or any free one with --port 0.`,
    );
  }
}

export async function serve(
  site: string,
  port?: number,
  report: Report = console.error,
): Promise<{ server: Server; address: string }> {
  if (!existsSync(join(site, "index.html"))) {
    throw new VolterraError("failed", `There is no built page in ${site}. Build it with "npm run build".`);
  }
  const files = new Map(listFiles(site));
  const server = createServer((request, response) => void answer(files, request, response));
  await listen(server, port, report);
  return { server, address: `http://${HOST}:${(server.address() as AddressInfo).port}/` };
}
