/** The least that drives an installed WebKit or Firefox. Playwright drives only its own builds of them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { launch } from "puppeteer-core";
import { vi } from "vitest";
import { installedFirefox } from "../../scripts/find-browser.js";

export interface Driver {
  open(address: string): Promise<unknown>;
  /** The value of an expression in the page. */
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<unknown>;
}

const START_TIMEOUT_MS = 60_000;

export async function firefox(): Promise<Driver> {
  const executablePath = installedFirefox();
  if (!executablePath) throw new Error("There is no Firefox on PATH. `node scripts/install-system.js` installs it.");
  const browser = await launch({ browser: "firefox", executablePath, timeout: START_TIMEOUT_MS });
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  return {
    open: (address) => page.goto(address),
    evaluate: (code) => page.evaluate(code),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK needs a display. Under a virtual one, its screenshots and resizing hang. */
export async function webkit(): Promise<Driver> {
  const port = await freePort();
  // A group of its own lets the display, the driver and the browser be ended together.
  const group = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  await once(group, "spawn");
  const end = () => process.kill(-group.pid!);
  async function send(method: string, path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  try {
    await vi.waitFor(() => send("GET", "/status"), { timeout: START_TIMEOUT_MS });
    const session = `/session/${(await send("POST", "/session", { capabilities: {} })).sessionId}`;
    return {
      open: (url) => send("POST", `${session}/url`, { url }),
      evaluate: (code) => send("POST", `${session}/execute/sync`, { script: `return ${code}`, args: [] }),
      close: () => send("DELETE", session).finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}
